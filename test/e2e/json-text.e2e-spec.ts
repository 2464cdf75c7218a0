import { Body, Query } from '@nestjs/common';
import { Needs, scheme } from 'nestjs-needs';
import { appsOn, echo } from './needs-app.js';

const Search = scheme({ filter: scheme.json({ ids: 'int[]' }) });
const text = '{"ids":[1,"2"]}';

describe.each(['express', 'fastify'] as const)('scheme.json on %s', (adapter) => {
  const { start } = appsOn(adapter);

  it.each([
    ['a query', Query(Needs(Search)), (post, filter) => post.query({ filter })],
    ['a form', Body(Needs(Search)), (post, filter) => post.type('form').send({ filter })],
    ['a JSON body', Body(Needs(Search)), (post, filter) => post.send({ filter })],
    ['a header', Needs.headers(Search), (post, filter) => post.set('Filter', filter)],
  ])('reads %s, and refuses bad JSON there', async (_, decorator, send) => {
    const client = await start(echo(decorator));

    await send(client.post('/'), text).expect(201, { value: { filter: { ids: [1, 2] } } });
    const refused = await send(client.post('/'), text.slice(1)).expect(400);
    expect(refused.text).toContain('expected valid JSON');
  });

  it('reads a field beside a file', async () => {
    const client = await start(echo(Body(Needs(Search.including({ photo_: scheme.file() })))));

    await client
      .post('/')
      .field('filter', text)
      .expect(201, { value: { filter: { ids: [1, 2] } } });
  });
});
