import { isFields, read, type Fields } from '../../untrusted/properties.js';
import { isSendable } from './members.js';

/** A scheme, or a DTO class, that describes these props. */
export interface DescribesProps<Props> {
  readonly '~scheme': { readonly '~output': Props };
}

/** The part of a scheme of an object that errors use. Schemes are built on errors, so it is known by shape. */
export interface PropsScheme {
  readonly '~tree': { readonly fields: readonly { readonly key: string }[] };
  including(other: PropsScheme): PropsScheme;
  omit(...keys: string[]): PropsScheme;
  toJsonSchema(options: { io: 'output' }): Fields;
}

/** The props of `given` that a client may see, with those that class `name` has already. */
export function readPropsScheme(name: string, given: unknown, known?: PropsScheme): PropsScheme {
  const carried = read(given, '~scheme');
  if (!isFields(carried) || read(read(carried, '~tree'), 'kind') !== 'object') {
    throw new TypeError(
      `${name}.withProps takes a scheme of an object: write withProps(scheme({ id: 'int' })). ` +
        'A scheme that is undefined here usually comes from a circular import.',
    );
  }
  const scheme = carried as unknown as PropsScheme;
  const keys = scheme['~tree'].fields.map(({ key }) => key);
  const sent = scheme.omit(...keys.filter((key) => !isSendable(key)));
  return known ? sent.including(known) : sent;
}
