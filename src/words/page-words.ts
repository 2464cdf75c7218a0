// The English of the pages and the text format. A key is public, as an issue's is.

/** Headings, labels and the sentences of a page. */
export const PAGES = {
  error: 'Error',
  code: 'Code',
  explanation: 'Explanation',
  response: 'Response',
  traceId: 'Trace id',
  issues: 'Issues',
  details: 'Details',
  whatToDo: 'What to do',
  apology: 'Something went wrong on our side. If you report it, please quote the trace id.',
  inBody: 'body',
  inQuery: 'query',
  inParams: 'params',
  inHeaders: 'headers',
  thrown: 'Thrown',
  causedBy: 'Caused by',
  fullStack: 'Full stack',
  inFunction: 'in {name}',
  catalog: 'Errors',
  catalogIntro: 'What each error means, and what to do about it.',
  catalogEmpty: 'No errors are registered.',
  allErrors: 'All errors',
  otherErrors: 'Other',
  props: 'Props',
  optionalProp: '{type}, optional',
  listProp: 'list of {type}',
  anyProp: 'value',
} as const;

/** What the catalogue says as an error would. */
export const CATALOG = {
  noSuchCode: 'No error has this code.',
  invalidRequest: 'This request is not valid.',
  invalidRequestExplanation:
    'Something in it is missing, is not expected, or has the wrong type or size.',
  invalidRequestResponse:
    'The reply lists each issue with its place. Correct them, and send it again.',
} as const;
