import { BaseError, ErrorRegistry, Http404Error, Http503Error, scheme } from 'nestjs-needs/core';
import { Catalog } from '../../../../src/failure/catalog.js';

const entryOf = (Class) =>
  new Catalog(new ErrorRegistry({ errors: [Class] }), '/errors', (path) => path).entries()[0]!;
const keysOf = (Class) => Object.keys(entryOf(Class).propsSchema?.properties ?? {}).sort();

describe('withProps, given a scheme', () => {
  const Lost = Http404Error.subclass('LostParcel', { code: 'LOST', message: 'Lost' });
  const Tracked = Lost.withProps(scheme({ id: 'int', seenAt_: 'date', _depot: 'str' }));

  it('keeps all that the class states', () => {
    const error = new Tracked({ props: { id: 7, _depot: 'north' } });

    expect(error).toBeInstanceOf(Lost);
    expect(error.toJSON()).toEqual({
      name: 'LostParcel',
      code: 'LOST',
      status: 404,
      message: 'Lost',
      id: 7,
    });
    expect(BaseError.parse(error.toJSON())).toBeInstanceOf(Tracked);
  });

  it('gives the catalogue the schema of the props that are sent', () => {
    expect(entryOf(Tracked).propsSchema).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        id: expect.objectContaining({ type: 'integer' }),
        seenAt: { type: 'string', format: 'date-time' },
      },
      required: ['id'],
    });
  });

  it('is inherited and added to, and changes no parent', () => {
    class Plain extends Tracked {}

    expect(keysOf(Plain)).toEqual(['id', 'seenAt']);
    expect(keysOf(Tracked.subclass('Stolen').withProps(scheme({ by: 'str' })))).toEqual([
      'by',
      'id',
      'seenAt',
    ]);
    expect(keysOf(Lost)).toEqual([]);
  });

  it('documents no props of a class that is not exposed', () => {
    const Host = scheme({ host: 'str' });

    expect(keysOf(Http503Error.subclass('Down').withProps(Host))).toEqual([]);
    expect(keysOf(Http503Error.subclass('Busy', { expose: true }).withProps(Host))).toEqual([
      'host',
    ]);
  });

  it.each([[{ id: 'int' }], [scheme('int')], [undefined]])('refuses %j', (given) => {
    expect(() => Lost.withProps(given as never)).toThrow("write withProps(scheme({ id: 'int' }))");
  });
});
