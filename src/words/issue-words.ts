// The English of every issue that a client can get. A key is public: languages are written against it.
// A message is known again by its text, so a hole's name says what it holds: see `read-message.ts`.

/** Whole messages. */
export const ISSUES = {
  missing: 'expected a value, but it is missing',
  unexpectedKey: 'not an expected key',
  repeatedItem: 'expected an item that is not already in the list',
  tooDeep: {
    one: 'expected at most {max} level of nesting',
    other: 'expected at most {max} levels of nesting',
  },
  numberWithComma:
    'expected a number without a comma: write decimals after a point, and do not group',
  inexactInteger: 'expected an integer this large as text, as a JSON number loses its digits',
  inexactDecimal:
    'expected a number of more than {max} digits as text, as a JSON number loses its digits',
  noSuchDate: 'expected a date and time that exist',
  ambiguousDateOrder:
    'expected a date as YYYY-MM-DD: with the year last, the order of day and month is ambiguous',
  ambiguousDateDigits:
    'expected a date as YYYY-MM-DD: so few digits are ambiguous, as they may be a year, a day, seconds or milliseconds',
  ambiguousTimestamp:
    'expected a date such as 2030-12-31T18:30:00Z: these digits are ambiguous, as they may be a date and time, milliseconds or a finer unit',
  unixtimeTooFar:
    'expected a time in seconds since 1970, not milliseconds, within the years 0 to 9999',
  fileTooLarge: 'expected a file of at most {size}',
  fileMislabelled: 'expected a file whose content is of the type that it declares',
  tooManyFiles: { one: 'expected at most {max} file', other: 'expected at most {max} files' },
  unexpectedFile: 'expected no file',
  tooMuchText: 'expected at most {size} of text in the whole form',
  unclearRows:
    'expected an index for each row, as in [0] and [1]: [] does not show which row a value is for',
  tooManyNested: 'expected fewer nested lists and objects',
  queryTooLong: 'expected fewer fields: the query has more than this server reads',
  queryNotUtf8: 'expected text in UTF-8, but its % escapes are not valid UTF-8',
  strayPercent: 'expected %25 for each % that starts no escape',
  jsonAsForm:
    'the body is JSON, but its Content-Type is application/x-www-form-urlencoded: send it as application/json',
  andMore: 'and {count} more',
  wrongLength: 'expected {length}',
  expected: 'expected {what}',
} as const;

/** What a value may be expected to be. They fill `{kind}`, and a list of them fills `{what}`. */
export const KINDS = {
  validValue: 'a valid value',
  string: 'a string',
  integer: 'an integer',
  number: 'a number',
  decimal: 'a decimal number',
  boolean: 'a boolean',
  trueOrFalse: 'true or false',
  date: 'a date',
  dateWithExamples: 'a date, such as 2030-12-31 or 2030-12-31T18:30:00Z',
  isodate: 'a date as YYYY-MM-DD',
  isodatetime: 'a date and time with a zone, as in 2030-12-31T18:30:00Z',
  unixtime: 'a time in seconds since 1970',
  email: 'an email address',
  uuid: 'a UUID',
  uri: 'a URI',
  url: 'an http or https URL',
  ipv4: 'an IPv4 address',
  ipv6: 'an IPv6 address',
  file: 'a file',
  object: 'an object',
  emptyObject: 'an object with no keys',
  list: 'a list',
  jsonText: 'JSON text',
  validJson: 'valid JSON',
  oneOfMany: 'one of the {count} allowed values',
  matching: 'a string that matches {pattern}',
  fileOfType: 'a file of type {types}',
  tuple: 'a list of exactly {count}',
  listOf: 'a list whose items are each {what}',
  recordOf: 'an object whose values are each {what}',
  jsonTextOf: 'JSON text that holds {what}',
  taggedObject: 'an object whose {tags}',
  objectWithManyKeys: 'an object with a valid {someKeys} and more',
  objectWithKeys: 'an object with a valid {keys}',
  ofLength: '{kind} of {length}',
  between: '{kind} from {min} to {max}',
  limited: '{kind} that is {limits}',
  noDecimals: '{kind} with no decimals',
  mostDecimals: {
    one: '{kind} with at most {max} decimal',
    other: '{kind} with at most {max} decimals',
  },
} as const;

/** A list of these fills `{limits}`. */
export const LIMITS = {
  exactly: 'exactly {limit}',
  atLeast: 'at least {limit}',
  moreThan: 'more than {limit}',
  atMost: 'at most {limit}',
  lessThan: 'less than {limit}',
} as const;

/** They fill `{length}`. */
export const LENGTHS = {
  exactCharacters: { one: 'exactly {count} character', other: 'exactly {count} characters' },
  minCharacters: { one: 'at least {min} character', other: 'at least {min} characters' },
  maxCharacters: { one: 'at most {max} character', other: 'at most {max} characters' },
  rangeOfCharacters: '{min} to {max} characters',
  exactItems: { one: 'exactly {count} item', other: 'exactly {count} items' },
  minItems: { one: 'at least {min} item', other: 'at least {min} items' },
  maxItems: { one: 'at most {max} item', other: 'at most {max} items' },
  rangeOfItems: '{min} to {max} items',
} as const;

/** They fill `{size}`. */
export const SIZES = {
  bytes: { one: '{count} byte', other: '{count} bytes' },
  kilobytes: '{count} KB',
  megabytes: '{count} MB',
  gigabytes: '{count} GB',
} as const;

/** A list of these fills `{tags}`. */
export const TAGS = { tag: '{key} is {kind}' } as const;
