import type { BaseError, ErrorMapper, Issue } from 'nestjs-needs';

/** What `action` throws or rejects with. */
export async function failureOf(action: () => unknown): Promise<Error> {
  try {
    await action();
  } catch (error) {
    return error as Error;
  }
  throw new Error('Expected a failure.');
}

/** The status and then the column of each issue, as in `409 org seat`; or `unmapped`. */
export function outcomeOf(mapper: ErrorMapper, error: Error) {
  const mapped = mapper.map(error) as (BaseError & { issues?: Issue[] }) | undefined;
  if (!mapped) return 'unmapped';
  return [mapped.status, ...(mapped.issues ?? []).map(({ path }) => path.join('/'))].join(' ');
}
