const { Test } = require('@nestjs/testing');
const { AppModule } = require('./dist/app.module.js');

it('answers a bad request', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  const app = module.createNestApplication({ logger: false });
  await app.listen(0, '127.0.0.1');
  const reply = await fetch(`${await app.getUrl()}/orders/seven`);
  const body = await reply.json();
  await app.close();

  expect(body).toMatchObject({ name: 'NeedsError', status: 400 });
});
