import { KINDS } from '../words/issue-words.js';
import { isRealDate } from './dates.js';
import { invalid } from './fault.js';
import { DATE_LENGTH, readIso } from './iso-dates.js';
import type { Output, Scalar } from './scalar.js';
import { TEXT_OUTPUT, textOfKind, type TextKind } from './strings.js';

// No pattern here repeats a group without a length limit: on a long string that overflows the
// regular expression engine's stack.

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const IPV4 = new RegExp(String.raw`^${OCTET}(?:\.${OCTET}){3}$`);
const GROUP = String.raw`[\da-f]{1,4}`;
const SOME_GROUPS = `(?:${GROUP}(?::${GROUP}){0,6})?`;
/** Eight groups, or fewer with `::` for the rest. */
const IPV6 = new RegExp(
  String.raw`^(?:${GROUP}(?::${GROUP}){7}|(?!(?::*${GROUP}\b){8})${SOME_GROUPS}::${SOME_GROUPS})$`,
  'i',
);
const LONGEST_IPV6 = 45;

function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  if (!text.includes('.')) return IPV6.test(text);
  const tailStart = text.lastIndexOf(':') + 1;
  return IPV4.test(text.slice(tailStart)) && IPV6.test(`${text.slice(0, tailStart)}0:0`);
}

const IS_HEX = new Uint8Array(128);
for (const digit of '0123456789abcdefABCDEF') IS_HEX[digit.charCodeAt(0)] = 1;

/** Counting by table is twice as fast as a pattern, which branches on each of the random digits. */
function isUuid(text: string): boolean {
  if (text.length !== 36) return false;
  let digits = 0;
  for (let index = 0; index < 36; index++) digits += IS_HEX[text.charCodeAt(index)] ?? 0;
  return (
    digits === 32 && text[8] === '-' && text[13] === '-' && text[18] === '-' && text[23] === '-'
  );
}

// The Mailbox of RFC 5321.
const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const LOCAL_PART = String.raw`(?:${ATOM}(?:\.${ATOM})*|"(?:[ !#-\[\]-~]|\\[ -~])*")`;
const LABEL = String.raw`[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*`;
const EMAIL_AT_DOMAIN = new RegExp(String.raw`^${LOCAL_PART}@${LABEL}(?:\.${LABEL})*$`);
const EMAIL_AT_ADDRESS = new RegExp(String.raw`^${LOCAL_PART}@\[(IPv6:)?([^\]]+)\]$`, 'i');
const LONGEST_EMAIL = 254;

function isEmail(text: string): boolean {
  if (text.length > LONGEST_EMAIL || !text.includes('@')) return false;
  if (EMAIL_AT_DOMAIN.test(text)) return true;
  const [, v6Tag, address = ''] = EMAIL_AT_ADDRESS.exec(text) ?? [];
  return v6Tag === undefined ? IPV4.test(address) : isIpv6(address);
}

// The addresses that people have. The pattern is built at first use: Unicode's classes load slowly.
const LETTER_OR_DIGIT = String.raw`\p{L}\p{M}\p{Nd}`;
const EVERYDAY_ATOM = `[${LETTER_OR_DIGIT}_!#$%&'*+/=?^\`{|}~-]+`;
const EVERYDAY_NAME = String.raw`(?=[^@]{1,64}@)${EVERYDAY_ATOM}(?:\.${EVERYDAY_ATOM})*`;
const EVERYDAY_LABEL = `(?!-)[${LETTER_OR_DIGIT}-]{1,63}(?<!-)`;
const TOP_LABEL = String.raw`(?:\p{L}[\p{L}\p{M}]{1,62}|[xX][nN]--[a-zA-Z\d-]{1,59}(?<!-))`;
let everydayEmail: RegExp | undefined;

function isEverydayEmail(text: string): boolean {
  everydayEmail ??= new RegExp(`^${EVERYDAY_NAME}@(?:${EVERYDAY_LABEL}\\.)+${TOP_LABEL}$`, 'u');
  return text.length <= LONGEST_EMAIL && everydayEmail.test(text);
}

const EMAILS = {
  rfc: format('email', KINDS.email, { test: isEmail }),
  everyday: {
    ...format('email', KINDS.email, { test: isEverydayEmail }),
    // The format `email` is ASCII alone, and Ajv does not compile a schema that names `idn-email`.
    json: () => ({ type: 'string', pattern: String.raw`^[^\s@]+@[^\s@.]+\.[^\s@]+$` }),
  },
};

const EMAIL: Scalar = {
  ...EMAILS.rfc,
  json: (io, options) => EMAILS[options?.emails ?? 'rfc'].json(io),
  rule: (reading) => EMAILS[reading.emails].rule(reading),
};

// The URI of RFC 3986.
const PLAIN = String.raw`\w.~!$&'()*+,;=%\-`;
const AUTHORITY = String.raw`//(?:[${PLAIN}:]*@)?(?:\[([^\]]*)\]|[${PLAIN}]*)(?::\d*)?(?=[/?#]|$)`;
const URI = new RegExp(
  String.raw`^[a-z][a-z\d+.-]*:(?:${AUTHORITY}|(?!//))[${PLAIN}:@/?]*(?:#[${PLAIN}:@/?]*)?$`,
  'i',
);
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;
const FUTURE_IP = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;

function isUri(text: string): boolean {
  const match = URI.exec(text);
  if (match === null || BROKEN_ESCAPE.test(text)) return false;
  const address = match[1];
  return address === undefined || isIpv6(address) || FUTURE_IP.test(address);
}

// The URL parser would mend spaces, backslashes and missing slashes, but the text is kept as sent.
const WEB_PROTOCOL = '^[Hh][Tt][Tt][Pp][Ss]?://';
const WEB_URL = new RegExp(String.raw`${WEB_PROTOCOL}(?![/?#])[^\s\\\p{Cc}]+$`, 'u');
const HOST_AND_PORT = /\/\/(?:[^/?#]*@)?([^/?#]*)/;
const ROOT_AND_PORT = /\.?(?::\d*)?$/;
const LONGEST_HOST = 253;

/** Only the host and the port can fail to parse, and a host takes time by the square of its length. */
function isWebUrl(text: string): boolean {
  if (!WEB_URL.test(text)) return false;
  const host = HOST_AND_PORT.exec(text)?.[1] ?? '';
  if (host.length > LONGEST_HOST && host.search(ROOT_AND_PORT) > LONGEST_HOST) return false;
  // `URL.canParse` misjudges Latin-1 text on Node 20 once it is optimised, and this path is not Latin-1.
  return host !== '' && URL.canParse(`http://${host}/\u0100`);
}

function isIsoDate(text: string): boolean {
  return text.length === DATE_LENGTH && !Number.isNaN(readIso(text));
}

function isIsoDateTime(text: string): boolean {
  return text.length > DATE_LENGTH && !Number.isNaN(readIso(text));
}

const DAY_OF_A_DATE = invalid('a date as YYYY-MM-DD, as the day of a Date depends on the zone');

const DAY_OUTPUT: Output = {
  ...TEXT_OUTPUT,
  write: (value) => (isRealDate(value) ? DAY_OF_A_DATE : TEXT_OUTPUT.write(value)),
};

function format(name: string, expected: string, tester: TextKind['tester']): Scalar {
  return textOfKind({ expected, json: { format: name }, tester });
}

/** The formats, by their names in a type string. The type checker takes its names from here. */
export const STRING_FORMATS = {
  email: EMAIL,
  uuid: format('uuid', KINDS.uuid, { test: isUuid }),
  uri: format('uri', KINDS.uri, { test: isUri }),
  url: {
    ...textOfKind({
      expected: KINDS.url,
      json: { format: 'uri', pattern: '^https?://' },
      tester: { test: isWebUrl },
    }),
    // The format `uri` is ASCII alone, and refuses some of that, such as `|` in a query.
    json: () => ({ type: 'string', pattern: WEB_PROTOCOL, examples: ['https://example.com'] }),
  },
  ipv4: format('ipv4', KINDS.ipv4, IPV4),
  ipv6: format('ipv6', KINDS.ipv6, { test: isIpv6 }),
  isodate: { ...format('date', KINDS.isodate, { test: isIsoDate }), output: DAY_OUTPUT },
  isodatetime: format('date-time', KINDS.isodatetime, { test: isIsoDateTime }),
};
