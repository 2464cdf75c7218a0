import { FormatPicker } from '../../../src/failure/formats/negotiation.js';

describe('the format for an Accept header', () => {
  const picker = new FormatPicker();

  it.each([
    [undefined, 'json'],
    ['', 'json'],
    ['*/*', 'json'],
    ['application/*', 'json'],
    ['Application/JSON; charset=UTF-8', 'json'],
    ['application/json;v=2', 'json'],
    ['application/vnd.api+json', 'json'],
    ['application/hal+json, text/html;q=0.5', 'json'],
    ['application/json, text/plain, */*', 'json'],
    ['text/html;q=0, */*', 'json'],
    ['application/problem+json', 'problem'],
    ['application/problem+json, */*', 'problem'],
    ['application/json;q=0.8, application/problem+json', 'problem'],
    ['application/json;q=0, */*', 'problem'],
    ['text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', 'html'],
    ['text/*, text/plain;q=0.2', 'html'],
    ['application/hal+json;q=0.1, text/html', 'html'],
    [`${'image/png,'.repeat(40)}text/html`, 'html'],
    ['text/*', 'text'],
    ['application/xml', 'text'],
    ['application/hal+json;q=0', 'text'],
    ['*/*;q=0', 'text'],
    [';;,"', 'text'],
  ])('for %p is %s, remembered or not', (accept, format) => {
    expect([picker.pick(accept), picker.pick(accept)]).toEqual([format, format]);
  });

  it('remembers a bounded number of headers', () => {
    for (let i = 0; i < 1000; i++) picker.pick(`text/x-${i}`);
    expect(picker['cache'].size).toBeLessThanOrEqual(100);
  });
});
