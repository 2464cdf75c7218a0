// The English of the errors that this package answers with. A key is public, as an issue's is.

const NOT_MULTIPART = 'The request body is not valid multipart form data';
const NOT_UTF8 = 'The request body is not valid UTF-8: send it as UTF-8';

/** Why a request's body was not read. */
export const BODIES = {
  bodyNotJson: 'The request body is not valid JSON',
  bodyNotContainer: 'The request body must be a JSON object or list',
  bodyWithPrototype:
    'The request body may not have the key "__proto__", nor "prototype" within "constructor"',
  bodyCutOff: 'The request ended before its body was read',
  bodyOfType: 'This route cannot read a body of type {type}',
  bodyWithoutType: 'This route cannot read a body that has no valid Content-Type',
  bodyInCharset: 'This route cannot read a body in {charsets}: send it as UTF-8',
  bodyNotUtf8: NOT_UTF8,
  bodyWithReplacement: `${NOT_UTF8}, and declare charset=utf-8 if it really holds U+FFFD`,
  formNotDecoded:
    'The form has a % that starts no escape, or escapes that are not valid UTF-8: send it as UTF-8, with %25 for %',
  tooManyFields: 'The form has more than {max} fields',
  tooManyParts: 'The form has more than {max} parts',
  tooMuchBesideFiles: 'The form has too much data beside its files',
  multipartMalformed: NOT_MULTIPART,
  multipartUnclosed: `${NOT_MULTIPART}: it ends before its closing boundary`,
  multipartWithoutBoundary: `${NOT_MULTIPART}: its Content-Type has no valid boundary. Let the client set that header`,
  multipartWithoutName: `${NOT_MULTIPART}: a part has no name`,
  multipartCompressed: 'This route cannot read a multipart body that is compressed',
} as const;

/** What `DatabaseErrorMapper` answers. */
export const RECORDS = {
  recordExists: 'The record already exists',
  duplicate: 'already exists',
  noRecord: 'The record does not exist',
  invalidRecord: 'The record is not valid',
  invalidField: 'is not valid',
  brokenReference: 'A related record is missing or still in use',
  unstorableValue: 'A value is malformed, too long or out of range',
} as const;

/** What Nest and its adapters answer before a handler runs. They write it, and it is only read here. */
export const FRAMEWORKS = {
  noRoute: 'Cannot {method} {path}',
  refusedByGuard: 'Forbidden resource',
  badParam: "Failed to decode param '{text}'",
  bodyTooLarge: 'Request body is too large',
  bodyEmpty: "Body cannot be empty when content-type is set to 'application/json'",
  bodyOfWrongSize: 'Request body size did not match Content-Length',
  unsupportedEncoding: 'unsupported content encoding "{text}"',
  tooManyParameters: 'too many parameters',
  formTooDeep: 'The input exceeded the depth',
} as const;

/** Express's words for what has a key already. */
export const SYNONYMS = {
  bodyTooLarge: 'request entity too large',
  bodyOfWrongSize: 'request size did not match content length',
  bodyInCharset: 'unsupported charset "{charsets}"',
  bodyCutOff: 'request aborted',
} as const;
