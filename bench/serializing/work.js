// Each contender makes the JSON text of one page, and all but the first drop undeclared keys.
export const CONTENDERS = {
  'JSON.stringify alone': () => JSON.stringify,

  async 'nestjs-needs'() {
    const { scheme } = await import('nestjs-needs/core');
    const Member = {
      id: 'int',
      username: 'str',
      email: 'email',
      isActive: 'bool',
      joinedAt: 'date',
    };
    const Page = scheme(scheme.list(Member));
    return (page) => JSON.stringify(Page.serialize(page));
  },

  async 'fast-json-stringify'() {
    const { default: build } = await import('fast-json-stringify');
    const properties = {
      id: { type: 'integer' },
      username: { type: 'string' },
      email: { type: 'string' },
      isActive: { type: 'boolean' },
      joinedAt: { type: 'string', format: 'date-time' },
    };
    const required = Object.keys(properties);
    return build({ type: 'array', items: { type: 'object', properties, required } });
  },

  async 'Zod 4'() {
    const { z } = await import('zod');
    const Member = z.object({
      id: z.int(),
      username: z.string(),
      email: z.string(),
      isActive: z.boolean(),
      joinedAt: z.date(),
    });
    const Page = z.array(Member);
    return (page) => JSON.stringify(Page.parse(page));
  },

  /** As `ClassSerializerInterceptor` does for entities that are instances already. */
  async 'class-transformer'() {
    const { Exclude, instanceToPlain } = await import('class-transformer');
    Exclude()(MemberEntity.prototype, 'passwordHash');
    return (page) => JSON.stringify(instanceToPlain(page));
  },
};

export class MemberEntity {
  constructor(row) {
    Object.assign(this, row);
  }
}
