import { Body, Controller, Get, Injectable, Module, Param, Post, Query } from '@nestjs/common';
import {
  ErrorsModule,
  Http404Error,
  Http503Error,
  MapsErrors,
  Needs,
  NeedsModule,
  type ErrorMapper,
  type Infer,
} from 'nestjs-needs';
import { scheme } from 'nestjs-needs/core';

// These are exported so that the compiler has to name their types in declarations.
export const Order = scheme({
  email: 'email',
  lines: scheme.list({ sku: /^[A-Z]{3}$/, count: 'int 1..9 = 1' }),
  note_: 'str40',
});
export type Order = Infer<typeof Order>;
export const orderId = Needs('int');
export class Search extends Needs.dto({ page: 'int = 1', total_: { max: 'float' } }) {}
export class OrderNotFound extends Http404Error.subclass('OrderNotFound').withProps<{
  id: number;
}>() {}

class StockOffline extends Error {}

@Injectable()
export class RetryPolicy {
  readonly seconds = '45';
}

@MapsErrors(StockOffline)
@Injectable()
export class StockErrorMapper implements ErrorMapper {
  constructor(private readonly retry: RetryPolicy) {}

  map() {
    return new Http503Error({ headers: { 'Retry-After': this.retry.seconds } });
  }
}

@Controller()
export class OrdersController {
  @Post('orders')
  place(@Body(Needs(Order)) order: Order) {
    return order;
  }

  @Get('orders')
  search(@Query() search: Search) {
    return search;
  }

  @Get('orders/:id')
  find(@Param('id', orderId) id: number) {
    throw new OrderNotFound(`No order ${id}`, { props: { id } });
  }

  @Post('receipts')
  attach(@Body('scan', Needs(scheme.file({ types: ['application/pdf'] }))) scan: File) {
    return { size: scan.size };
  }

  @Get('stock')
  stock() {
    throw new StockOffline('warehouse link is down');
  }

  @Get('crash')
  crash() {
    throw new Error('ledger is corrupt');
  }
}

@Module({
  imports: [NeedsModule.forRoot(), ErrorsModule.forRoot()],
  controllers: [OrdersController],
  providers: [RetryPolicy, StockErrorMapper],
})
export class AppModule {}
