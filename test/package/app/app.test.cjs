const { Test } = require('@nestjs/testing');
const { AppModule } = require('./dist/app.module.js');

it('answers a bad request, and takes an upload', async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  const app = module.createNestApplication({ logger: false });
  await app.listen(0, '127.0.0.1');
  const reply = await fetch(`${await app.getUrl()}/orders/seven`);
  const body = await reply.json();
  const form = new FormData();
  form.append('scan', new Blob(['%PDF-1.7'], { type: 'application/pdf' }));
  const upload = await fetch(`${await app.getUrl()}/receipts`, { method: 'POST', body: form });
  const receipt = await upload.json();
  await app.close();

  expect(body).toMatchObject({ name: 'NeedsError', status: 400 });
  expect(receipt).toEqual({ size: 8 });
});
