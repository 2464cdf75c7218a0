import { BaseError, formatError, Http404Error } from 'nestjs-needs/core';

const formats = ['terminal', 'json', 'html', 'text'] as const;
const framed = (error, frame) =>
  Object.assign(error, { stack: `${error.name}: ${error.message}\n    at ${frame}` });
const cause = framed(new RangeError('Too hot'), 'heat (oven.js:2:1)');
const error = framed(
  new AggregateError([framed(new Error('Flat'), 'rise (dough.js:3:1)')], 'No bread', { cause }),
  'bake (shop.js:1:1)',
);

describe('formatError', () => {
  it('draws a box with aggregated errors and causes', () => {
    expect(formatError(error, { colors: false }).split('\n')).toEqual([
      '╭─ AggregateError: No bread',
      '│    at bake (shop.js:1:1)',
      '│',
      '│  ├─ [1/1] Error: Flat',
      '│  │    at rise (dough.js:3:1)',
      '│  │',
      '├─ Caused by: RangeError: Too hot',
      '│    at heat (oven.js:2:1)',
      '│',
      '╰─ 2 errors in chain',
    ]);
  });

  it('writes text, and JSON with an indent', () => {
    expect(formatError(error, { format: 'text' })).toBe(
      'AggregateError: No bread\n    [1/1] Error: Flat\nCaused by: RangeError: Too hot',
    );
    expect(formatError(cause, { format: 'json', indent: 0 })).toBe(
      '{"name":"RangeError","message":"Too hot"}',
    );
  });

  it.each([
    ['', undefined, true],
    ['1', undefined, false],
    ['1', true, true],
    ['', false, false],
  ])('with NO_COLOR=%j and colors %s, is coloured: %s', (NO_COLOR, colors, expected) => {
    const { env } = process;
    process.env = { ...env, NO_COLOR };
    const text = formatError(error, { colors });
    process.env = env;
    expect(text.includes('\u001b[')).toBe(expected);
  });

  describe.each(formats)('as %s', (format) => {
    const show = (value, options = {}) => formatError(value, { format, colors: false, ...options });

    it.each([undefined, true, false])(
      'shows stacks and meta together, with stacks: %s',
      (stacks) => {
        const text = show(
          new BaseError('Outer', { cause: new BaseError('Inner', { meta: { shop: 'Leith' } }) }),
          { stacks },
        );
        const expected = stacks ?? format === 'terminal';
        expect([text.includes('Leith'), text.includes('format-error.spec')]).toEqual([
          expected,
          expected,
        ]);
      },
    );

    it('shows props, but no secret and no private prop', () => {
      const props = { loaf: 'rye', password: 'sesame', _key: 'sesame', pin: 'sesame' };
      const text = show(new Http404Error('At db://baker:sesame@pantry', { props }), {
        stacks: true,
        redact: ['pin'],
      });
      expect(text).toContain('rye');
      expect(text).not.toContain('sesame');
    });

    it('ends on cycles, long chains and unreadable values', () => {
      const cyclic = new Error('Round');
      cyclic.cause = cyclic;
      let long = new Error('First');
      for (let i = 0; i < 20_000; i++) long = new Error('Next', { cause: long });
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      expect(show(cyclic)).toContain('[Circular]');
      expect(show(long)).toContain('[Truncated]');
      expect(show(proxy)).toContain('Unreadable value');
      expect(show(10n)).toContain('10');
    });

    it('spells out control characters', () => {
      const text = show(new Error('a\u001b[2Jb\rc\u009bd'), { stacks: true });
      expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
      expect(text).toContain('\\u001b[2J');
    });
  });

  it('keeps markup as text, and a second line from passing for a cause', () => {
    expect(formatError(new Error('<b>\n<i>'), { format: 'html', stacks: true })).not.toMatch(
      /<[bi]>/,
    );
    expect(formatError(new Error('a\nCaused by: b'), { format: 'text' })).toBe(
      'Error: a\n  Caused by: b',
    );
  });
});
