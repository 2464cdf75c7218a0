import 'reflect-metadata';
import { Body, Controller, Get, Post, Query, type INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Validator } from '@seriousme/openapi-schema-validator';
import { Needs, NeedsModule, scheme } from 'nestjs-needs';
import request from 'supertest';
import { startApp } from '../e2e/app.js';

const State = scheme.enum({ Draft: 'draft', Sent: 'sent' }).named('State');
const Product = scheme
  .field({ state: State, note_: 'str' }, { description: 'On sale' })
  .named('Product');
const Card = scheme({ by: ['card'], last4: 'str' }).named('Card');
const Bank = scheme({ by: ['bank'], iban: 'str' }).named('Bank');
class Cash extends Needs.dto({ by: ['cash'] }) {}

const Order = scheme({
  product: Product,
  gift: scheme.field(Product, { description: 'Free' }),
  namesake: scheme({ id: 'bool' }).named('Product'),
  picked: Product.pick('state'),
  wider: Product.including({ id: 'int' }),
  payment: scheme([[Card, Bank, Cash]]),
  untagged: scheme([[Card, Product]]),
  delivery: scheme([[{ to: ['home'] }, { to: ['shop'] }]]).named('Delivery'),
}).named('Order');
const Search = scheme({ state_: [[State, null]], filter_: scheme.json({ state: State }) });

@Controller()
class Shop {
  @Post() order(@Body(Needs(Order)) _order: object) {}

  @Get() search(@Query(Needs(Search)) query: object) {
    return query;
  }
}

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
let app: INestApplication;
let document, schemas, order;
beforeAll(async () => {
  const imports = [NeedsModule.forRoot({ nulls: 'drop', query: { strict: false } })];
  app = await startApp('express', { imports, controllers: [Shop] });
  document = JSON.parse(
    JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())),
  );
  ({ schemas } = document.components);
  order = schemas.Order.properties;
});
afterAll(() => app.close());

it('makes a document that a validator accepts', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
});

it('makes one component of a named scheme, with the notes that it had then', () => {
  expect(document.paths['/'].post.requestBody.content['application/json'].schema).toEqual(
    ref('Order'),
  );
  expect(schemas.State).toEqual({ type: 'string', enum: ['draft', 'sent'] });
  expect(schemas).not.toHaveProperty('State_2');
  expect(schemas.Product.description).toBe('On sale');
  expect(order.product).toEqual(ref('Product'));
  expect(order.gift).toEqual({ allOf: [ref('Product')], description: 'Free' });
});

it('keeps two schemes of one name apart, and does not name one with other keys', () => {
  expect(order.namesake).toEqual(ref('Product_2'));
  expect(schemas.Product_2.required).toEqual(['id']);
  expect(order.picked.required).toEqual(['state']);
  expect(order.wider.required).toEqual(['state', 'id']);
});

it('gives named, tagged alternatives a discriminator', () => {
  const tagged = (propertyName, names) => ({
    oneOf: Object.values<string>(names).map(ref),
    discriminator: {
      propertyName,
      mapping: Object.fromEntries(Object.keys(names).map((tag) => [tag, ref(names[tag]).$ref])),
    },
  });
  expect(order.payment).toEqual(tagged('by', { card: 'Card', bank: 'Bank', cash: 'Cash' }));
  expect(schemas.Delivery).toEqual(tagged('to', { home: 'Delivery_home', shop: 'Delivery_shop' }));
  expect(order.untagged).toEqual({ anyOf: [ref('Card'), ref('Product')] });
});

it('shows the null that the app drops from a body', () => {
  expect(schemas.Product.properties.note).toEqual({ type: 'string', nullable: true });
});

it('lists JSON text by its content, in the way that the app reads it', async () => {
  const [state, filter] = document.paths['/'].get.parameters;
  expect(state).not.toHaveProperty('style');
  expect(filter).toEqual({
    name: 'filter',
    in: 'query',
    required: false,
    content: {
      'application/json': {
        schema: { type: 'object', properties: { state: ref('State') }, required: ['state'] },
      },
    },
  });
  await request(app.getHttpServer())
    .get('/')
    .query({ filter: '{"state":"sent"}' })
    .expect({ filter: { state: 'sent' } });
});
