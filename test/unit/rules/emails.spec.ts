import { Ajv } from 'ajv';
import { scheme } from 'nestjs-needs/core';
import { onBothPaths, outcome } from '../both-paths.js';

const ADDRESSES: [address: string, rfc: boolean, everyday: boolean][] = [
  ["ann.o'neil+news@mail.example.com", true, true],
  ['ann@example.xn--p1ai', true, true],
  ['ann@gmail', true, false],
  ['ann@example.c', true, false],
  ['ann@10.0.0.12', true, false],
  ['ann@[10.0.0.1]', true, false],
  ['"ann lee"@example.com', true, false],
  [`${'a'.repeat(65)}@example.com`, true, false],
  [`ann@${'a'.repeat(64)}.com`, true, false],
  ['josé@example.com', false, true],
  ['用户@例子.中国', false, true],
  ['अजय@डाटा.भारत', false, true],
  ['ann..lee@example.com', false, false],
  ['ann@-example.com', false, false],
  ['ann@example-.com', false, false],
  ['ann@example.com.', false, false],
  ['ann@example.com\n', false, false],
  ['ann\u202e@example.com', false, false],
  [`ann@${'example.'.repeat(32)}com`, false, false],
];

onBothPaths('the option emails', () => {
  it.each(ADDRESSES)('%j: by default %s, and everyday %s', (address, rfc, everyday) => {
    expect(scheme('email').validate(address).ok).toBe(rfc);
    expect(
      scheme({ to: 'lower email ..300' }, { emails: 'everyday' }).validate({ to: address }).ok,
    ).toBe(everyday);
  });

  it('holds for a default', () => {
    const definition = { to: 'email = josé@example.com' };

    expect(outcome(definition, {}, { emails: 'everyday' })).toEqual({
      value: { to: 'josé@example.com' },
    });
    expect(() => outcome(definition, {})).toThrow('the default does not fit');
  });
});

it('has a JSON Schema that takes every everyday address, and wants the dot', () => {
  const subject = scheme('email ..100', { emails: 'everyday' });
  const takes = new Ajv().compile(subject.toJsonSchema({ target: 'draft-07' }));

  expect(ADDRESSES.filter(([address, , everyday]) => everyday && !takes(address))).toEqual([]);
  expect(takes('ann@gmail')).toBe(false);
});
