import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { scheme } from 'nestjs-needs/core';
import { runs } from '../../property/runs.js';

const ajv = addFormats(new Ajv2020());

describe("a pattern's JSON Schema", () => {
  it.each([
    [String.raw`^[\w-.]+$`, '', 'a-b.c', 'a b'],
    [String.raw`^\d+\-\_\@$`, '', '1-_@', '1-_'],
    ['^{a}]$', '', '{a}]', 'a'],
    [String.raw`^\p{L}$`, '', 'p{L}', 'é'],
    [String.raw`^\p{L}$`, 'u', 'é', '1'],
    ['^.{2}$', '', '😀', 'a'],
    ['^[😀]{2}$', '', '😀', 'ab'],
    ['^[^@]+@[^@]+$', '', '😀@😀', '😀'],
  ])('of /%s/%s takes %j, and refuses %j', (source, flags, taken, refused) => {
    const subject = scheme(new RegExp(source, flags));
    const fits = ajv.compile(subject.toJsonSchema());

    expect([subject.validate(taken).ok, subject.validate(refused).ok]).toEqual([true, false]);
    expect([fits(taken), fits(refused)]).toEqual([true, false]);
  });

  it.each([
    ['^a$', 'm'],
    ['^.$', 's'],
    ['[[a-z]&&[^b]]', 'v'],
    [String.raw`^\u{2}$`, ''],
    ['(?=a)*', ''],
  ])('of /%s/%s has no pattern', (source, flags) => {
    expect(scheme(new RegExp(source, flags)).toJsonSchema()).not.toHaveProperty('pattern');
  });

  it('always compiles, and takes all that the scheme takes', () => {
    const pieces = String.raw`a - . ^ $ * + ? {2} { ] | \w \S \W \B \- \_ \p{L} [\w-.] [^a] [a-\d] [+-\-] (.) (?!.) 😀`;
    const source = fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 5 });
    const text = fc.string({ unit: fc.constantFrom('a', '-', '.', '_', '1', '😀'), maxLength: 3 });
    const flags = fc.constantFrom('', '', 'u', 'y');
    fc.assert(
      fc.property(source, flags, fc.array(text, { minLength: 30 }), (parts, flag, texts) => {
        const regExp = compiled(`^${parts.join('')}$`, flag);
        fc.pre(!!regExp);
        const subject = scheme(regExp!);
        const documented = new RegExp((subject.toJsonSchema().pattern as string) ?? '', 'u');
        expect(texts.filter((it) => subject.validate(it).ok && !documented.test(it))).toEqual([]);
      }),
      runs(2000),
    );
  });
});

it.each(['HTTPS://a.co', 'http://é.example/ü', 'https://a.co/?q=a|b'])(
  'the JSON Schema of url takes %s',
  (url) => {
    const fits = ajv.compile(scheme('url').toJsonSchema());
    expect([scheme('url').validate(url).ok, fits(url), fits('ftp://a.co')]).toEqual([
      true,
      true,
      false,
    ]);
  },
);

function compiled(source: string, flags: string) {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
