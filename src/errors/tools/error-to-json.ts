import { errorRecord, type ErrorToJSONOptions } from '../base/error-record.js';

/**
 * Any error with its meta, causes and `errors`, as JSON-safe data for a log. Secrets are masked and
 * private props are left out. Never throws.
 */
export function errorToJSON(error: unknown, options?: ErrorToJSONOptions): Record<string, unknown> {
  return errorRecord(error, options ?? {});
}
