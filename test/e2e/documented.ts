import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';

interface Response {
  content?: Record<string, { examples?: Record<string, { value: Record<string, unknown> }> }>;
}

/** Tells how replies, and the document's own examples, differ from what an OpenAPI document says. */
export function readDocument(document) {
  const ajv = addFormats(new Ajv({ strict: false, logger: false })).addSchema(document, 'api');

  function misfits(path: string, method: string, status, type: string, body): string[] {
    const place = `${method} ${path} ${status} ${type}`;
    const media = document.paths[path][method].responses[status]?.content?.[type];
    if (!media?.schema) return [`${place} is not documented: ${JSON.stringify(body)}`];
    const keys = ['paths', path, method, 'responses', status, 'content', type, 'schema'];
    const pointer = keys.map((key) => encodeURIComponent(String(key).replaceAll('/', '~1')));
    const fits = ajv.getSchema(`api#/${pointer.join('/')}`)!;
    return fits(body) ? [] : [`${place}: ${ajv.errorsText(fits.errors)}: ${JSON.stringify(body)}`];
  }

  const operations = Object.entries<object>(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method, operation })),
  );
  const examples = operations.flatMap(({ path, method, operation }) =>
    Object.entries<Response>(operation.responses).flatMap(([status, { content = {} }]) =>
      Object.entries(content).flatMap(([type, media]) =>
        Object.values(media.examples ?? {}).map(
          ({ value }) => [path, method, status, type, value] as const,
        ),
      ),
    ),
  );
  return {
    operations,
    examples,
    misfits,
    /** `reply` is supertest's. */
    misfitsOf(path: string, method: string, reply) {
      const text = reply.text ?? reply.body.toString('latin1');
      const body = reply.type.endsWith('json') ? reply.body : text;
      return misfits(path, method, reply.status, reply.type, body);
    },
  };
}
