import { Controller, Get, Query } from '@nestjs/common';
import { BaseError, ErrorsModule, Needs, NeedsModule } from 'nestjs-needs';
import { de, ja } from 'nestjs-needs/locales';
import { startApp } from '../e2e/app.js';

const TAGS = `"'></title></pre><script>ran = true</script><img src="/x" onerror="ran = true">`;
const HOSTILE = TAGS + 'W'.repeat(200);

const OutOfStock = BaseError.subclass('OutOfStock', {
  status: 409,
  message: 'This item is out of stock.',
  explanation: 'The last one was sold while it lay in your basket.',
  response: 'Remove it from your basket, or ask to be told when it is back.',
});
const PaymentFailed = BaseError.subclass('PaymentFailed', {
  status: 502,
  message: 'The payment could not be taken.',
});
const Hostile = BaseError.subclass('Hostile', {
  status: 400,
  code: TAGS,
  message: HOSTILE,
  explanation: HOSTILE,
  response: HOSTILE,
  props: { [HOSTILE]: HOSTILE },
});

function charge(cents: number) {
  const apiKey = 'not-for-the-page';
  if (cents > 50_000) throw new RangeError(`${cents} cents is over the card's limit`);
  return { apiKey, cents };
}

@Controller()
class ShopController {
  @Get('stock')
  stock() {
    throw new OutOfStock({ props: { item: 'rye-loaf', wanted: 2 } });
  }

  @Get('search')
  search(
    @Query(Needs({ page: 'int', since: 'date', text: 'str', filter_: { age: { min: 'int' } } }))
    query,
  ) {
    return query;
  }

  @Get('pay')
  pay() {
    try {
      return charge(72_000);
    } catch (cause) {
      throw new PaymentFailed({ cause });
    }
  }

  @Get('hostile')
  hostile() {
    throw new Hostile({ cause: new Error(HOSTILE), errors: [new Hostile()] }); // <img src="/x">
  }
}

/** Starts an app that has a route for each kind of page. */
export function startShop(stacks: boolean) {
  const errors = [OutOfStock, PaymentFailed, Hostile];
  return startApp('express', {
    imports: [
      NeedsModule.forRoot(),
      ErrorsModule.forRoot({
        title: 'The Bakery',
        stacks,
        errors,
        catalog: 'errors',
        languages: { de, ja },
      }),
    ],
    controllers: [ShopController],
  });
}
