import express from 'express';
import { answer, paging } from './middleware.js';

const app = express()
  .get('/', paging, (req, res) => res.json(req.query))
  .use(answer);

const server = app.listen(0, '127.0.0.1', async () => {
  const get = async (page) =>
    (await fetch(`http://127.0.0.1:${server.address().port}/?page=${page}`)).json();
  console.log(JSON.stringify([await get('4'), await get('last')]));
  server.close();
});
