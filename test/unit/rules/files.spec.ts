import { filetypemime } from 'magic-bytes.js';
import { scheme, SchemeError } from 'nestjs-needs/core';
import { belies } from '../../../src/request/multipart/signatures.js';
import { onBothPaths, outcome } from '../both-paths.js';

const file = (size, type = '', name = 'a') => new File([new Uint8Array(size)], name, { type });
const files = (count) => Array.from({ length: count }, () => file(1));

onBothPaths('scheme.file', () => {
  it.each([
    [{}, file(0)],
    [{ max: 3 }, file(3)],
    [{ max: '1.5 KB' }, file(1536)],
    [{ types: ['image/*'] }, file(1, 'image/png')],
    [{ types: ['Text/CSV'] }, file(1, 'text/csv; charset=utf-8')],
  ])('with %j gives the very file', (options, given) => {
    expect(scheme.file(options).parse(given)).toBe(given);
  });

  it.each([
    [{}, file(10 * 1024 ** 2 + 1), 'a file of at most 10 MB'],
    [{ max: 1000 }, file(1001), 'a file of at most 1000 bytes'],
    [{ max: '1.5kb' }, file(1537), 'a file of at most 1.5 KB'],
    [{ types: ['image/*'] }, file(1, 'imagery/png'), 'a file of type image/*'],
    [{ types: ['a/b', 'a/c'] }, file(1), 'a file of type a/b or a/c'],
    [{}, { name: 'a', size: 1, type: '' }, 'a file'],
    [{}, new Blob(['a']), 'a file'],
    [{}, 'a.png', 'a file'],
  ])('with %j refuses %p', (options, given, expected) => {
    expect(outcome(scheme.file(options), given)).toEqual([`expected ${expected}`]);
  });

  it('takes an input that was left empty as absent', () => {
    const sent = { photo: file(0, 'application/octet-stream', '') };
    expect(outcome({ photo_: scheme.file() }, sent)).toEqual({ value: {} });
    expect(outcome({ photo: scheme.file() }, sent)).toEqual([
      'photo: expected a value, but it is missing',
    ]);
  });

  it.each([
    [{}, 10],
    [{ max: 12 }, 12],
    [{ min: 11 }, 11],
  ])('in a list with %j takes %i', (options, most) => {
    const list = scheme.list(scheme.file(), options);
    expect([most, most + 1].map((count) => list.validate(files(count)).ok)).toEqual([true, false]);
  });

  it('in a unique list is equal only to itself', () => {
    const list = scheme.list(scheme.file(), { unique: true });
    const [one, other] = files(2);
    expect([list.validate([one, other]).ok, list.validate([one, one]).ok]).toEqual([true, false]);
  });
});

it.each([
  { max: 0 },
  { max: 1.5 },
  { max: Infinity },
  { max: '5' },
  { max: '5 megs' },
  { types: [] },
  { types: 'image/png' },
  { types: ['.png'] },
  { types: ['*/*'] },
  { maxSize: 5 },
])('scheme.file(%p) is a SchemeError', (options) => {
  expect(() => scheme.file(options as never)).toThrow(SchemeError);
});

it.each([
  ['draft-2020-12', { contentMediaType: 'image/png' }],
  ['draft-07', { contentMediaType: 'image/png' }],
  ['openapi-3.0', {}],
] as const)('a file is binary text in %s', (target, keywords) => {
  const photo = scheme.file({ max: '5mb', types: ['image/png'] });
  const { $schema: _, ...schema } = photo.toJsonSchema({ target });
  const description = 'At most 5 MB, of type image/png';
  expect(schema).toEqual({ type: 'string', format: 'binary', description, ...keywords });
});

it.each([
  ['image/jpeg', '\xff\xd8\xff\xe1'],
  ['image/gif', 'GIF89a'],
  ['image/webp', 'RIFF\0\0\0\0WEBPVP8 '],
  ['image/heic', '\0\0\0\x18ftypheic'],
  ['video/mp4', '\0\0\0\x18ftypisom'],
  ['video/webm', '\x1a\x45\xdf\xa3\x01'],
  ['audio/mpeg', 'ID3\x04'],
  ['audio/mpeg', '\xff\xe3\x18'],
  ['audio/wav', 'RIFF\0\0\0\0WAVEfmt '],
  ['audio/ogg', `OggS${'\0'.repeat(24)}OpusHead`],
  ['application/pdf', '%PDF-1.7'],
  ['application/x-zip-compressed', 'PK\x03\x04'],
  ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'PK\x03\x04'],
])('the bytes of %s are told from a script', (type, start) => {
  const isBelied = (text) => belies(Buffer.from(text, 'latin1'), type, filetypemime);
  expect([start, '<script>', ''].map(isBelied)).toEqual([false, true, true]);
});
