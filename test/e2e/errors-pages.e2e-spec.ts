import { Controller, Get, Query } from '@nestjs/common';
import { BaseError, DatabaseErrorMapper, Needs, NeedsModule, scheme } from 'nestjs-needs';
import { adapters } from './app.js';
import { startErrorsApp, type ErrorsApp } from './errors-app.js';

const SoldOut = BaseError.subclass('SoldOut', { status: 409, problemType: 'urn:shop:sold-out' });
const Late = BaseError.subclass('Late', { status: 409 }).withProps(
  scheme({ by_: ['air', 'sea'], days: scheme.field('int', { description: '<b>Late</b>' }) }),
);
const Unlisted = BaseError.subclass('Unlisted', { status: 409 });

@Controller()
class SearchController {
  @Get('search')
  search(@Query(Needs({ filter: { age: { min: 'int' } } })) query) {
    return query;
  }
}

describe.each(adapters)('the pages on %s', (adapter) => {
  let t: ErrorsApp;
  beforeAll(async () => {
    t = await startErrorsApp(
      adapter,
      {
        title: 'Bread & Co',
        catalog: 'errors',
        errors: [SoldOut, Late],
        mappers: [DatabaseErrorMapper],
      },
      { imports: [NeedsModule.forRoot({ status: 422 })], controllers: [SearchController] },
    );
  });
  afterAll(() => t.app.close());
  const pageAt = async (path) => (await t.http().get(path).accept('text/html')).text;
  const pageOf = async (error) => (await t.throwing(error).accept('text/html')).text;

  it('list an issue once, at its place as it was typed', async () => {
    const page = await pageAt('/search?filter[age][min]=x');
    expect(page.match(/filter[^<]*|expected an integer/g)).toEqual([
      'filter[age][min]',
      'expected an integer',
    ]);
  });

  it("keep a mapper's message that happens to end as its issue does", async () => {
    const fields = { severity: 'ERROR', code: '23505', detail: 'Key (email)=(a) already exists.' };
    const page = await pageOf(Object.assign(new Error('duplicate key'), fields));
    expect(page).toContain('<h1>The record already exists</h1>');
    expect(page).toContain('<code>email</code></div><p>already exists</p>');
  });

  it.each(['/gone', '/errors', '/errors/SOLD_OUT'])("show the app's title at %s", async (path) => {
    expect(await pageAt(path)).toMatch(/Bread &#38; Co<\/title>.*<header>Bread &#38; Co</s);
  });

  it('link a code to its page in the catalogue, where it has one', async () => {
    expect(await pageOf(new SoldOut())).toContain('<a href="/errors/SOLD_OUT">SOLD_OUT</a>');
    expect(await pageAt('/search')).toContain('<a href="/errors/NeedsError">');
    expect(await pageOf(new Unlisted())).not.toContain('<a ');
  });

  it("describe each of a class's props, as text", async () => {
    const page = await pageAt('/errors/LATE');
    expect(page).toContain('<dt>by</dt><dd>&#34;air&#34; or &#34;sea&#34;, optional</dd>');
    expect(page).toContain('<dt>days</dt><dd>integer. &#60;b&#62;Late&#60;/b&#62;</dd>');
  });

  it('take no prop for markup', async () => {
    const page = await pageOf(new SoldOut({ props: { note: { html: '<b>' } } }));
    expect(page).toContain('{&#34;html&#34;:&#34;&#60;b&#62;&#34;}');
  });

  it("have NeedsError in the catalogue, with the app's status, as a problem's type", async () => {
    const problem = (await t.http().get('/search').accept('application/problem+json')).body;
    const entry = (await t.http().get(problem.type).expect(200)).body;
    expect(entry).toMatchObject({ name: 'NeedsError', status: 422, message: problem.title });
    expect((await t.http().get('/errors')).body.errors).toContainEqual(entry);
  });

  it("do not send the server's own failed parse to that page", async () => {
    const reply = await t.acting(() => scheme('int').parse('x')).accept('application/problem+json');
    expect(reply.body).toMatchObject({ status: 500, type: 'about:blank' });
  });
});
