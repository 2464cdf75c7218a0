import { jest } from '@jest/globals';
import { Logger, ValidationPipe } from '@nestjs/common';
import { NeedsValidationPipe } from 'nestjs-needs';
import { adapters } from './app.js';
import { compileBothWays } from './compile.js';
import { appsOn } from './needs-app.js';

const load = compileBothWays('combinations.ts');

const HOLDING = `
  PipeOnMethod PipeOnController SamePipeOnMethod TwoPipes PipeOnMethodAndDecorator BodyAndDecorator
  DecoratorAndBody Override OverrideByDto EmptySubclass DeclaredFields Including Foreign RefinedFromClass
`
  .trim()
  .split(/\s+/);

const FAILING = {
  MappedPartial: 'class LostPartial extends Create.partial() {}',
  MappedPick: "class LostPick extends Create.pick('age') {}",
  MappedOmit: "class LostOmit extends Create.omit('age') {}",
  MappedIntersection: 'class LostBoth extends Create.including(Paging) {}',
  SwaggerPartial: 'class LostInSwagger extends Create.partial() {}',
  SwaggerNested: "class LostTwice extends Create.omit('name').partial() {}",
  Nested: 'class Outer extends Needs.dto({ user: Create, ... })',
  NestedList: 'the DTO class Create in OuterOfList.users',
  NestedTwice: 'the DTO class Create in OuterOfList.users',
  NestedByType: 'the DTO class LostPartial in OuterByType.user',
  ArrayPipe: 'Write Needs(scheme.list(Create))',
  ExpectedType: 'Write Needs(Create)',
  HeadersDto: 'Write @Needs.headers(Create)',
  NothingToCheck: 'no parameter for it to check',
  TwoDecorators: 'a scheme from each of two decorators',
};

const UNVALIDATED = ['Forgotten', 'ListOfDtos', 'UtilityType', 'NoRules'];

const WARNED = {
  ...Object.fromEntries(UNVALIDATED.map((name) => [name, 'nothing validates it'])),
  WithRules: 'what SubWithRules adds has no effect: team.',
  WithMembers: 'has no effect: role, label, greet.',
  WrongPrimitive: 'has the type string, but its scheme gives number',
  WrongDate: 'has the type string, but its scheme gives Date',
  WrongList: 'has the type number, but its scheme gives array',
  OtherDto: 'has the type Create, but is checked by another scheme',
  SchemeOverRules: 'the class-validator rules of Validated are not run',
  LocalOptions: 'whose options (strict) are not read',
};

describe.each(adapters.flatMap((it) => ['tsc', 'SWC'].map((by) => [it, by] as const)))(
  'parameters, pipes, decorators and classes on %s, by %s',
  (adapter, compiler) => {
    const { start } = appsOn(adapter);
    const serve = (name: string, needs = {}) =>
      start(load(compiler)[name], { needs, pipes: [new ValidationPipe({ whitelist: true })] });
    let warn;
    beforeEach(() => {
      warn = jest.spyOn(Logger.prototype, 'warn');
    });
    afterEach(() => warn.mockRestore());

    it.each(HOLDING)('%s is checked, once, with no warning', async (name) => {
      const app = await serve(name);
      await app.post('/').send({ name: 'Ada', age: '7' }).expect(201, { name: 'Ada!', age: 7 });
      await app.post('/').send({ name: 'Ada', age: 'x' }).expect(400);
      await app.post('/').send({ name: 'Ada', age: 7, admin: true }).expect(400);
      expect(warn).not.toHaveBeenCalled();
    });

    it.each([
      ['PartialClass', {}, { age: 'x' }],
      ['MappedWithScheme', { age: 7 }, { admin: true }],
      ['Picked', { name: 'Ada' }, { name: 'Ada', age: 7 }],
      ['Omitted', { age: 7 }, {}],
      ['PipeOnMethodAndValidator', { name: 'Ada', age: 7 }, { name: 'Ada', age: 'x' }],
    ])('%s takes %j and refuses %j', async (name, good, bad) => {
      const app = await serve(name, { requireSchemes: true });
      await app.post('/').send(good).expect(201);
      await app.post('/').send(bad).expect(400);
      expect(warn).not.toHaveBeenCalled();
    });

    it.each(Object.entries(FAILING))('%s stops start-up with "%s"', (name, remedy) =>
      expect(serve(name, { requireSchemes: false })).rejects.toThrow(remedy),
    );

    it.each(Object.entries(WARNED))('%s starts with the one warning "%s"', async (name, text) => {
      await serve(name);
      expect(warn.mock.calls).toEqual([[expect.stringContaining(text)]]);
      expect(warn.mock.calls[0][0]).toContain(`Parameter 1 of ${name}.add`);
    });

    it.each(UNVALIDATED)('%s follows requireSchemes', async (name) => {
      await expect(serve(name, { requireSchemes: true })).rejects.toThrow('nothing validates it');
      await serve(name, { requireSchemes: false });
      expect(warn).not.toHaveBeenCalled();
    });

    it('says nothing of types that fit their schemes', async () => {
      await serve('RightTypes');
      expect(warn).not.toHaveBeenCalled();
    });

    it('refuses a mapped type at the request, where a pipe made by hand has no start-up', async () => {
      const pipes = [new NeedsValidationPipe()];
      const app = await start(load(compiler).MappedPartial, { needs: null, pipes });
      await app.post('/').send({ admin: true }).expect(500);
    });
  },
);
