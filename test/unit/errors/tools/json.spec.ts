import { Agent } from 'node:http';
import { PassThrough } from 'node:stream';
import { BaseError, Http404Error, Http500Error, errorToJSON } from 'nestjs-needs/core';

const Lost = Http404Error.subclass('Lost');
const LostKey = Lost.subclass('LostSmallThing').subclass('LostKey', { props: { size: 's' } });

describe('errorToJSON', () => {
  it('gives any error with its meta, causes and errors, and no private prop', () => {
    const cause = Object.assign(new TypeError('inner'), { errno: 2, _raw: 'x' });
    const options = {
      cause,
      errors: ['one'],
      meta: { at: new Date(0) },
      props: { ids: [1n], _pin: 1 },
    };
    expect(errorToJSON(new Lost('outer', options))).toEqual({
      name: 'Lost',
      message: 'outer',
      code: 'LOST',
      status: 404,
      ids: ['1'],
      meta: { at: '1970-01-01T00:00:00.000Z' },
      errors: [{ name: 'Error', message: 'one' }],
      cause: { name: 'TypeError', message: 'inner', errno: 2 },
    });
  });

  it.each([null, { redact: 'pin' }, { redact: [7] }, { fields: { message: [7, 'message'] } }])(
    'does not throw on the options %j',
    (options) => {
      expect(errorToJSON(new Error('m'), options as never).message).toBe('m');
    },
  );

  it('has stacks on request', () => {
    const error = new Lost('outer', { cause: new Error('inner') });
    const stacks = { stack: error.stack, cause: { stack: error.cause!.stack } };
    expect(errorToJSON(error, { stacks: true })).toMatchObject(stacks);
  });

  it('maps fields to paths, which reach no secret and no private prop', () => {
    const error = new Lost('m', { props: { _pin: 1 }, meta: { token: { value: 't' } } });
    const fields = {
      kind: ['no.such', 'constructor.name'],
      t: ['meta.token.value'],
      pin: ['_pin'],
    };
    expect(errorToJSON(error, { fields })).toEqual({ kind: 'Lost', t: '[redacted]' });
  });

  it.each([
    { password: 's3cret' },
    { a: [{ headers: { Authorization: 's3cret', 'set-cookie': ['s3cret'] } }] },
    { accessToken: 's3cret', client_secret: 's3cret', 'X-API-Key': 's3cret' },
    { map: new Map([['apiKey', 's3cret']]) },
    { dsn: 'postgres://app:s3cret@db/shop', more: 'redis://:p@s3cret@cache' },
    { url: new URL('https://s3cret@example.com/?page=1&access_token=s3cret') },
    { data: '{"user":"a","password":"s3cret"}', form: 'user=a&password=s3cret' },
    { header: 'Authorization: Bearer s3cret.s3cret.s3cret' },
    { request: Object.assign(new PassThrough(), { raw: 's3cret' }) },
    { agent: Object.assign(new Agent(), { note: 's3cret' }) },
    { iban: 's3cret' },
  ])('masks a secret (%#)', (meta) => {
    const cause = Object.assign(new Error('at amqp://a:s3cret@broker'), meta);
    const json = errorToJSON(new Lost('', { meta, cause }), { stacks: true, redact: ['IBAN'] });
    expect(JSON.stringify(json)).not.toContain('s3cret');
    expect(Object.keys(json.meta!)).toEqual(Object.keys(meta));
  });

  it('leaves text without a secret alone', () => {
    const message = 'GET https://example.com:8443/a@b?mail=a@example.com&page=2 took 100%';
    expect(errorToJSON(new Error(message)).message).toBe(message);
  });

  it('takes values that cannot be read, and objects that spell out without end', () => {
    const fail = () => {
      throw new Error('trap');
    };
    let shared = {};
    for (let level = 0; level < 60; level++) shared = { a: shared, b: shared };
    const error = Object.assign(new Error('m'), { bad: { toJSON: fail }, shared });
    Object.defineProperty(error, 'cause', { get: fail, enumerable: true });
    expect(errorToJSON(error)).toMatchObject({ message: 'm', bad: '[Unreadable]' });
    const proxy = new Proxy({}, { get: fail, ownKeys: fail, getPrototypeOf: fail });
    expect(errorToJSON(proxy)).toEqual({ name: 'Error', message: 'Unreadable value' });
  });
});

describe('parse', () => {
  it('revives a grandchild from toJSON', () => {
    const error = new LostKey('Where?', {
      props: { rooms: [1, 2] },
      status: 410,
      response: 'Look.',
    });
    const revived = Lost.parse(JSON.parse(JSON.stringify(error)));
    expect(revived).toBeInstanceOf(LostKey);
    expect(revived.toJSON()).toEqual(error.toJSON());
  });

  it('opens a stored log, with its meta, stack, cause and errors', () => {
    const stored = {
      name: 'LostKey',
      message: 'Failed: disk',
      code: 'LOST_KEY',
      status: 404,
      size: 's',
      path: '/p',
      meta: { job: 1 },
      $outerText: 'Failed:',
      $unsent: ['path'],
      stack: 'LostKey: Failed: disk\n    at job.js:1:1',
      errors: [{ name: 'Http500Error', message: 'one', code: 500, status: 500 }],
      cause: { name: 'TypeError', message: 'disk', cause: { name: 'Error', message: 'deep' } },
    };
    const revived = BaseError.parse(stored);
    expect(revived).toMatchObject({ fullMessage: 'Failed: disk && deep', stack: stored.stack });
    expect(revived.errors![0]).toBeInstanceOf(Http500Error);
    expect(errorToJSON(revived)).toEqual({ ...stored, stack: undefined });
  });

  it('never takes expose or headers', () => {
    const revived = BaseError.parse({ name: 'Http500Error', expose: true, headers: { a: 'b' } });
    expect([revived.expose, revived.headers, revived.props]).toEqual([false, {}, {}]);
  });

  it('gives the class itself for a name that is not below it, and keeps that name and code', () => {
    const revived = Lost.parse({ name: 'Http500Error', code: 'X', message: 'm' });
    expect(revived.constructor).toBe(Lost);
    expect(revived).toMatchObject({ name: 'Http500Error', code: 'X' });
  });

  it('revives a class whose constructor takes other arguments, or adds to the message', () => {
    class NoRoom extends Lost {
      constructor(room: { id: number }) {
        super(`No room ${room.id.toFixed()}`, { props: { id: room.id } });
      }
    }
    class Loud extends Lost {
      constructor(message, options?) {
        super(`${message}!`, options);
      }
    }
    expect(NoRoom.parse(new NoRoom({ id: 4 }).toJSON())).toMatchObject({
      message: 'No room 4',
      id: 4,
    });
    expect(Loud.parse(new Loud('Hey').toJSON()).message).toBe('Hey!');
  });

  it.each([null, 7, 'not JSON', []])('normalises %j', (value) => {
    expect(Lost.parse(value)).toBeInstanceOf(Lost);
  });
});
