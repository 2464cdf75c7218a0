import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Body, Controller, Param, Post, Query, UseGuards, UseInterceptors } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ErrorsService, Needs, NeedsModule, scheme } from 'nestjs-needs';
import { firstValueFrom, retry } from 'rxjs';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';
import { formOf, MULTIPART, openRequest, partHead, png, PNG, post, shown } from './uploads-app.js';

const Photo = scheme.file({ max: '1kb', types: ['image/png', 'image/jpeg'] });
const Review = scheme({ title: 'str', stars_: 'int', photo: Photo });
class ReviewDto extends Needs.dto(Review) {}
const Folder = scheme({ file_: Photo, sub_: scheme.lazy((): unknown => Folder) });
const Album = scheme({
  cover_: Photo,
  photos_: scheme.list(Photo, { max: 2 }),
  owner_: { name_: 'str', face_: Photo },
  rows_: scheme.list({ label: 'str', scan_: Photo }),
  icon_: [[Photo, 'url']],
  byName_: scheme.record(Photo),
  folder_: Folder,
  table_: scheme.file({ types: ['text/csv', 'image/*'] }),
  anything_: scheme.file(),
  pair_: scheme.tuple([Photo, scheme.file({ types: ['text/csv'] })]),
  filter_: scheme.json({ from: 'int' }),
  text_: scheme.chain(scheme.file(), (file) => file.text()),
  tags_: 'int[]',
  item_: [
    [
      { kind: ['photo'], file: Photo },
      { kind: ['other'], file: scheme.file() },
    ],
  ],
  note_: scheme.field(Photo, { message: 'a small picture, please' }),
});

let readBeforeGuard: boolean | undefined;
const guard = {
  async canActivate(context) {
    const request = context.switchToHttp().getRequest();
    await new Promise((resolve) => setTimeout(resolve, 20));
    readBeforeGuard = (request.raw ?? request).readableDidRead;
    return request.headers.authorization === 'yes';
  },
};

@Controller()
class UploadsController {
  private attempts = 0;

  @Post('pipe') pipe(@Body(Needs(Review)) body: unknown) {
    return shown(body);
  }
  @Post('decorator') decorator(@Needs(Review) body: unknown) {
    return shown(body);
  }
  @Post('dto') dto(@Body() body: ReviewDto) {
    return shown(body);
  }
  @Post('keys') keys(
    @Body('photo', Needs(Photo)) photo: File,
    @Body(Needs({ title: 'str', stars_: 'int' })) rest: object,
  ) {
    return shown({ ...rest, photo });
  }
  @Post('retried')
  @UseInterceptors({ intercept: (_, next) => next.handle().pipe(retry(1)) })
  retried(@Body('photo', Needs(Photo)) photo: File, @Needs(Review.omit('photo')) rest: object) {
    if (this.attempts++ % 2 === 0) throw new Error('Try again');
    return shown({ ...rest, photo });
  }
  @Post('album') album(@Needs(Album) body: unknown) {
    return shown(body);
  }
  @Post('bytes') async bytes(@Body('file', Needs(scheme.file())) file: File) {
    return { base64: Buffer.from(await file.arrayBuffer()).toString('base64') };
  }
  @Post('keeps') keeps(@Needs.body({ photo: Photo }, { strict: 'keep' }) body: object) {
    return Object.keys(body);
  }
  @Post('shelves/:id') all(
    @Needs(Review) _body: unknown,
    @Query(Needs({ page: 'int' })) _query: unknown,
    @Param('id', Needs('int')) _id: unknown,
  ) {}
  @Post('guarded') @UseGuards(guard) guarded(@Needs(Review) body: unknown) {
    return shown(body);
  }
  @Post('plain') plain(@Needs({ title: 'str' }) _body: unknown) {}
}

const A = 'a.png image/png 16';
const json = (text) => new Blob([text], { type: 'application/json' });
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const empty = new File([], '', { type: 'application/octet-stream' });

describe.each(adapters)('uploads on %s', (adapter) => {
  let t: ErrorsApp;
  let url: string;
  const send = (route, ...entries) => post(`${url}/${route}`, formOf(...entries));
  beforeAll(async () => {
    const metadata = { imports: [NeedsModule.forRoot()], controllers: [UploadsController] };
    t = await startErrorsApp(adapter, {}, metadata);
    url = await t.app.getUrl();
  });
  beforeEach(() => void t.logs.splice(0));
  afterAll(() => {
    t.app.getHttpServer().closeAllConnections();
    return t.app.close();
  });

  it.each(['pipe', 'decorator', 'dto', 'keys', 'retried'])('reach /%s', async (route) => {
    expect(await send(route, ['photo', png('写真.png')], ['title', '猫'], ['stars', '4'])).toEqual([
      201,
      { title: '猫', stars: 4, photo: '写真.png image/png 16' },
    ]);
  });

  // prettier-ignore
  it.each([
    ['a list of one', [['photos', png()]], { photos: [A] }],
    ['a list, in order', [['photos[]', png('b.png', 900)], ['photos[]', png()]], { photos: ['b.png image/png 900', A] }],
    ['a tuple', [['pair', png()], ['pair', new File(['x'.repeat(2000)], 'a.csv', { type: 'text/csv' })]], { pair: [A, 'a.csv text/csv 2000'] }],
    ['a nested file', [['owner.face', png()], ['owner[name]', 'Ann']], { owner: { name: 'Ann', face: A } }],
    ['rows', [['rows[0][label]', 'x'], ['rows[1][label]', 'y'], ['rows[1][scan]', png()]], { rows: [{ label: 'x' }, { label: 'y', scan: A }] }],
    ['a lone row', [['rows[label]', 'x'], ['rows[scan]', png()]], { rows: [{ label: 'x', scan: A }] }],
    ['rows with no index', [['rows[][label]', 'x'], ['rows[][scan]', empty], ['rows[][label]', 'y'], ['rows[][scan]', png()]], { rows: [{ label: 'x' }, { label: 'y', scan: A }] }],
    ['a file among alternatives', [['icon', png()]], { icon: A }],
    ['text among alternatives', [['icon', 'https://example.com/a']], { icon: 'https://example.com/a' }],
    ['a record', [['byName[x]', png()]], { byName: { x: A } }],
    ['recursion', [['folder[sub][sub][file]', png()]], { folder: { sub: { sub: { file: A } } } }],
    ['a file of exactly the limit', [['cover', png('a.png', 1024)]], { cover: 'a.png image/png 1024' }],
    ['inputs left empty', [['cover', empty], ['photos', empty], ['photos', png()], ['note', '']], { photos: [A] }],
    ['a named file with no bytes', [['anything', new File([], 'a.txt', { type: 'text/plain' })]], { anything: 'a.txt text/plain 0' }],
    ['a name without its folders', [['cover', png('../x\\y/"a".png')]], { cover: '"a".png image/png 16' }],
    ['a CSV that starts as a bitmap does', [['table', new File(['BMI,age'], 'a.csv', { type: 'text/csv' })]], { table: 'a.csv text/csv 7' }],
    ['JSON parts', [['owner', json('{"name":"Ann"}')], ['owner[face]', png()], ['tags', json('[1,2]')]], { owner: { name: 'Ann', face: A }, tags: [1, 2] }],
    ['any content where no types are listed', [['anything', new File(['x'], 'a.png', { type: 'image/png' })]], { anything: 'a.png image/png 1' }],
    ['scheme.json as text', [['filter', '{"from":1}']], { filter: { from: 1 } }],
    ['scheme.json as a JSON part', [['filter', json('{"from":1}')]], { filter: { from: 1 } }],
    ['a file for a mutator', [['text', new Blob(['猫'])]], { text: '猫' }],
    ['JSON as a file', [['anything', json('{}')]], { anything: 'blob application/json 2' }],
    ['an empty form', [], {}],
  ])('take %s', async (_, entries, value) => {
    expect(await send('album', ...entries)).toEqual([201, value]);
  });

  const script = new File(['<script>alert(1)</script>'], 'a.png', { type: 'image/png' });
  const FALSE_TYPE = 'expected a file whose content is of the type that it declares';
  // prettier-ignore
  it.each([
    ['a large file', [['cover', png('a.png', 1025)]], 413, 'body /cover: expected a file of at most 1 KB'],
    ['a large item', [['photos', png()], ['photos', png('a.png', 3e6)]], 413, 'body /photos/1: expected a file of at most 1 KB'],
    ['a large file in a row', [['rows[0][scan]', png('a.png', 2000)]], 413, 'body /rows/0/scan: expected a file of at most 1 KB'],
    ['a large file, in its own words', [['note', png('a.png', 2000)]], 413, 'body /note: a small picture, please'],
    ['a second file', times(2, () => ['cover', png()]), 413, 'body /cover: expected at most 1 file'],
    ['too long a list', times(3, () => ['photos', png()]), 413, 'body /photos: expected at most 2 files'],
    ['too many rows', times(11, (at) => [`rows[${at}][scan]`, png()]), 413, 'body /rows/10/scan: expected at most 10 files'],
    ['too large a record', times(11, (at) => [`byName[k${at}]`, png()]), 413, 'body /byName/k10: expected at most 10 files'],
    ['endless recursion', times(20, (at) => [`folder${'[sub]'.repeat(at)}[file]`, png()]), 413, expect.stringContaining('at most 10 files')],
    ['too many fields', times(1001, () => ['tags', '1']), 413, 'The form has more than 1000 fields'],
    ['too much text', times(2, () => ['owner[name]', 'x'.repeat(6e5)]), 413, 'body /owner/name: expected at most 1 MB of text in the whole form'],
    ['a false type', [['cover', script]], 400, `body /cover: ${FALSE_TYPE}`],
    ['a false type under image/*', [['table', script]], 400, `body /table: ${FALSE_TYPE}`],
    ['a false type among alternatives', [['icon', script]], 400, `body /icon: ${FALSE_TYPE}`],
    ['a false type that another alternative would take', [['item[kind]', 'photo'], ['item[file]', script]], 400, `body /item/file: ${FALSE_TYPE}`],
    ['another type', [['cover', new Blob([PNG], { type: 'image/gif' })]], 400, 'body /cover: expected a file of type image/png or image/jpeg'],
    ['text for a file', [['cover', 'a.png']], 400, 'body /cover: expected a file'],
    ['a file for an object', [['owner', png()]], 400, 'body /owner: expected an object'],
    ['a file for a number', [['tags', png()]], 400, 'body /tags/0: expected an integer'],
    ['a file under an unknown key', [['other', png()]], 400, 'body /other: not an expected key'],
    ['a huge one there', [['other', png('a.png', 11e6)]], 413, 'body /other: not an expected key'],
    ['bad JSON', [['owner', json('{')]], 400, 'body /owner: expected valid JSON'],
  ])('refuse %s', async (_, entries, status, said) => {
    expect(await send('album', ...entries)).toEqual([status, said]);
    expect(t.logs).toEqual([]);
  });

  // prettier-ignore
  it.each([
    ['no boundary', { 'content-type': 'multipart/form-data' }, 'x', 400, /no valid boundary/],
    ['a file cut short', {}, `${partHead('anything', 'a')}abc`, 400, /ends before its closing/],
    ['a field cut short', {}, `${partHead('tags')}1`, 400, /ends before its closing/],
    ['a head cut short', {}, '--b\r\nContent-Dis', 400, /ends before its closing/],
    ['a part with no name', {}, '--b\r\nContent-Disposition: form-data\r\n\r\n1\r\n--b--', 400, /no name/],
    ['no part in 13 MB', {}, 'x'.repeat(13.5e6), 413, /too much data/],
    ['too many parts', {}, `${'--b\r\nA: b\r\n\r\nx\r\n'.repeat(10_001)}--b--`, 413, /10000 parts/],
    ['compression', { 'content-encoding': 'gzip' }, 'x', 415, /compressed/],
    ['text in Latin-1', {}, Buffer.from(`${partHead('owner[name]')}é\r\n--b--`, 'latin1'), 415, /UTF-8/],
  ])('refuse a body with %s', async (_, headers, body, status, said) => {
    const reply = await post(`${url}/album`, body, { 'content-type': MULTIPART, ...headers });
    expect(reply).toEqual([status, expect.stringMatching(said)]);
    expect(t.logs).toEqual([]);
  });

  it('refuse a body that stops at any byte before its end', async () => {
    const body = `${partHead('tags')}1\r\n${partHead('anything', 'a')}x\r\n--b--`;
    const statuses = new Set();
    for (let end = 1; end < body.length; end++) {
      statuses.add(
        (await post(`${url}/album`, body.slice(0, end), { 'content-type': MULTIPART }))[0],
      );
    }
    expect([...statuses, ...t.logs]).toEqual([400]);
  });

  it('list the issues of files, fields, query and params in one reply', async () => {
    const [status, ...issues] = await send('shelves/x?page=y', ['photo', script], ['stars', 'z']);
    expect([status, ...issues.map((it) => it.split(':')[0])]).toEqual([
      400,
      'body /title',
      'body /stars',
      'body /photo',
      'query /page',
      'params /id',
    ]);
  });

  it('keep every byte, however the body is split', async () => {
    const content = Buffer.from(times(150, (at) => `\r\n--${at}\r\r\n-`).join(''));
    const body = Buffer.from(`${partHead('file', 'a')}${content.toString()}\r\n--b--\r\n`);
    const { socket, reply } = await openRequest(`${url}/bytes`, body.length);
    socket.setNoDelay();
    for (let at = 0; at < body.length; at += 3) {
      socket.write(body.subarray(at, at + 3));
      await new Promise(setImmediate);
    }
    expect(await reply()).toContain(`"${content.toString('base64')}"`);
  });

  it('keep no file under an unknown key, even where unknown keys are kept', async () => {
    const entries = [
      ['photo', png()],
      ['other', png()],
      ['more', 'text'],
    ];
    expect(await send('keeps', ...entries)).toEqual([201, ['photo', 'more']]);
  });

  it('leave JSON to the same scheme', async () => {
    const headers = { 'content-type': 'application/json' };
    expect(await post(`${url}/album`, '{"tags":[1]}', headers)).toEqual([201, { tags: [1] }]);
    expect(await post(`${url}/album`, '{"cover":{"size":1}}', headers)).toEqual([
      400,
      'body /cover: expected a file',
    ]);
  });

  it('are read only once the guards have passed', async () => {
    const form = formOf(['title', 'x'], ['photo', png()]);
    expect((await post(`${url}/guarded`, form))[0]).toBe(403);
    expect((await post(`${url}/guarded`, form, { authorization: 'yes' }))[0]).toBe(201);
    expect(readBeforeGuard).toBe(false);
  });

  it('leave a route with no file its 415', async () => {
    expect((await send('plain', ['title', 'x']))[0]).toBe(415);
  });

  it.each(['album', 'guarded'])('end as a 400 when the client of /%s hangs up', async (route) => {
    const handled = firstValueFrom(t.app.get(ErrorsService).handled$);
    const arrived = once(t.app.getHttpServer(), 'request');
    const { socket } = await openRequest(`${url}/${route}`, 9000, 'close\r\nAuthorization: yes');
    socket.write(`${partHead('anything', 'a')}abc`);
    await arrived;
    await new Promise((resolve) => setTimeout(resolve, 5));
    socket.destroy();
    expect(await handled).toMatchObject({
      error: { status: 400, message: expect.stringContaining('ended before') },
    });
    expect(t.logs).toEqual([]);
  });

  it('answer a client that reads nothing until it has sent it all', async () => {
    const body = `${partHead('cover', 'a.png', 'image/png')}${'x'.repeat(2e7)}\r\n--b--`;
    const { socket, reply } = await openRequest(`${url}/album`, body.length);
    await promisify(socket.write.bind(socket))(body);
    expect(await reply()).toMatch(/^HTTP\/1.1 413/);
  });

  it('answer a huge file before it has been sent, and then cut the client off', async () => {
    const { socket, reply } = await openRequest(`${url}/album`, 2e8, 'keep-alive');
    socket.write(partHead('cover', 'a.png', 'image/png') + 'x'.repeat(2000));
    expect(await reply()).toMatch(/^HTTP\/1.1 413/);
  });

  it('come from curl', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'uploads-'));
    const curl = async (...fields) => {
      const form = fields.flatMap((field) => ['-F', field]);
      const args = ['-sS', '--noproxy', '*', ...form, `${url}/album`];
      return JSON.parse((await promisify(execFile)('curl', args, { cwd: folder })).stdout);
    };
    try {
      writeFileSync(join(folder, '写真.png'), PNG);
      writeFileSync(join(folder, 'large.png'), Buffer.concat([PNG], 4e7));
      expect(await curl('cover=@写真.png', 'owner={"name":"Ann"};type=application/json')).toEqual({
        cover: '写真.png image/png 16',
        owner: { name: 'Ann' },
      });
      expect(await curl('cover=@large.png')).toMatchObject({ errors: [{ pointer: '/cover' }] });
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('show in OpenAPI as multipart, with each file a field of the form', () => {
    const { paths } = SwaggerModule.createDocument(t.app, new DocumentBuilder().build());
    const contentOf = (route) => Object(paths[route]!.post!.requestBody).content;
    const file = {
      type: 'string',
      format: 'binary',
      description: 'At most 1 KB, of type image/png or image/jpeg',
    };
    expect(Object.keys(contentOf('/plain'))).toEqual(['application/json']);
    expect(contentOf('/dto')).toEqual({
      'multipart/form-data': { schema: { $ref: '#/components/schemas/ReviewDto' } },
    });
    expect(contentOf('/keys')['multipart/form-data'].schema).toMatchObject({
      properties: { photo: file, title: { type: 'string' } },
      required: ['title', 'photo'],
    });
    expect(contentOf('/album')['multipart/form-data']).toMatchObject({
      schema: { properties: { 'owner[face]': file, photos: { items: file, maxItems: 2 } } },
      encoding: { tags: { explode: true }, rows: { contentType: 'application/json' } },
    });
  });
});
