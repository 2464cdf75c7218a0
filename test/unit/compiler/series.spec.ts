import { scheme, SchemeError } from 'nestjs-needs/core';
import { z } from 'zod';
import { validatorFor } from '../../../src/compiler/validator.js';
import { onBothPaths, outcome } from '../both-paths.js';

const { chain, field } = scheme;
const words = (text) => text.split(' ');

onBothPaths('a definition as a step', () => {
  it.each<[() => unknown, unknown, unknown]>([
    [() => chain('trim str 2..', /^[a-z]+$/), ' ab ', { value: 'ab' }],
    [() => chain('str 2..', /^[a-z]+$/), '1', ['expected at least 2 characters']],
    [() => chain('str', field(/\d/, { message: 'Add a digit' })), 'a', ['Add a digit']],
    [() => field(chain('str', /\d/), { message: 'No' }), 'a', ['No']],
    [() => chain(/^\d+$/, 'int ..9'), '07', { value: 7 }],
    [() => chain('str', words, 'int[]', (all) => all.length), '1 2', { value: 2 }],
    [() => chain('str', words, 'int[]'), '1 x', ['1: expected an integer']],
    [() => chain('any', 'str|null', (text) => text), null, { value: null }],
    [() => chain('trim str', z.string().min(2, 'Short')), ' a ', ['Short']],
    [() => ({ n: chain('str = 5', 'int') }), {}, { value: { n: 5 } }],
    [() => ({ n: field(chain(/^\d$/, 'int'), { default: 5 }) }), {}, { value: { n: 5 } }],
    [() => ({ n: chain(scheme.optional('str'), /a/) }), {}, { value: {} }],
  ])('checks what the step before gave, case %#', (build, input, expected) => {
    expect(outcome(build(), input)).toEqual(expected);
  });

  it('reads keys as the step before named them', () => {
    const Headers = chain({ 'X-Page': 'int' }, { 'X-Page': 'int 1..' });
    expect(outcome(Headers, { 'x-page': '2' }, { in: 'headers' })).toEqual({
      value: { 'X-Page': 2 },
    });
  });

  it("is none of the app's code, and nor are the other helpers", () => {
    const all = scheme.json(scheme.list(chain('str', /a/), { unique: true, separator: ',' }));
    expect(validatorFor(all.named('All'), 'query').mayWait).toBe(false);
  });

  it.each<[() => unknown, string]>([
    [() => chain('str = b', /a/), 'the default does not fit'],
    [() => chain('date', /a/ as never), 'a step for text follows one that gives none'],
    [() => chain('str', 'itn' as never), "Did you mean 'int'?"],
    [() => chain('str', Number as never), "Write 'float'"],
  ])('is refused where it cannot work, case %#', (build, remedy) => {
    expect(build).toThrow(SchemeError);
    expect(build).toThrow(remedy);
  });

  it('refuses to lead straight back to itself', () => {
    const Endless = chain(
      'str',
      scheme.lazy((): unknown => Endless),
    );
    expect(() => Endless.validate('a')).toThrow('leads straight back to itself');
  });
});
