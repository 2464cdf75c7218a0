// Ways to combine parameters, pipes, decorators and classes. combinations.e2e-spec.ts compiles them
// with tsc and with SWC, and says what each must do.
import {
  Body,
  Controller,
  Headers,
  ParseArrayPipe,
  ParseIntPipe,
  Post,
  Query,
  Req,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsInt, IsObject, IsString, ValidateNested } from 'class-validator';
import { Needs, NeedsValidationPipe, scheme, type Infer } from 'nestjs-needs';
import { z } from 'zod';

const SignUp = scheme({ email: 'email' });
type SignUp = Infer<typeof SignUp>;

// A mutator that ran twice would show in the name.
class Create extends Needs.dto({ name: scheme.chain('str', (name) => `${name}!`), age: 'int' }) {}
class Paging extends Needs.dto({ page_: 'int' }) {}
class Plain extends Create {}
class Declared extends Create {
  @swagger.ApiProperty() declare name: string;
}
class Update extends Create.partial() {}
class OnlyName extends Create.pick('name') {}
class NoName extends Create.omit('name') {}
class Joined extends OnlyName.including(NoName) {}
class FromZod extends Needs.dto(
  z.strictObject({ name: z.string().transform((name) => `${name}!`), age: z.coerce.number() }),
) {}

class LostPartial extends PartialType(Create) {}
class LostPick extends PickType(Create, ['age']) {}
class LostOmit extends OmitType(Create, ['age']) {}
class LostBoth extends IntersectionType(Create, Paging) {}
class LostInSwagger extends swagger.PartialType(Create) {}
class LostTwice extends swagger.PartialType(swagger.OmitType(Create, ['name'])) {}

class Bare {
  name!: string;
}
class Validated {
  @IsString() name!: string;
  @IsInt() age!: number;
}
class Outer {
  @ValidateNested() @Type(() => Create) user!: Create;
}
class OuterOfList {
  @ValidateNested({ each: true }) @Type(() => Create) users!: Create[];
}
class Outermost {
  @ValidateNested() @Type(() => OuterOfList) team!: object;
}
class OuterByType {
  @IsObject() user!: LostPartial;
}
class SubWithRules extends Create {
  @IsString() team!: string;
}
class SubWithMembers extends Create {
  role = 'user';
  get label() {
    return this.name;
  }
  greet() {}
}

class Base {
  @Post() add(@Needs(SignUp) v: object) {
    return v;
  }
}

@Controller()
export class Override extends Base {
  @Post() override add(@Needs(Create) v: object) {
    return v;
  }
}

@Controller()
export class OverrideByDto extends Base {
  @Post() override add(@Body() v: Create) {
    return v;
  }
}

@Controller()
@UsePipes(Needs('obj'))
export class PipeOnController {
  @Post() add(@Body() v: Create) {
    return v;
  }
}

@Controller()
export class PipeOnMethod {
  @Post() @UsePipes(Needs('obj')) add(@Body() v: Create) {
    return v;
  }
}

@Controller()
export class SamePipeOnMethod {
  @Post() @UsePipes(Needs(Create)) add(@Body() v: Create) {
    return v;
  }
}

@Controller()
export class TwoPipes {
  @Post() add(@Body(Needs('obj'), Needs(Create)) v: object) {
    return v;
  }
}

@Controller()
export class PipeOnMethodAndDecorator {
  @Post() @UsePipes(Needs('obj')) add(@Needs(Create) v: Create) {
    return v;
  }
}

@Controller()
export class BodyAndDecorator {
  @Post() add(@Body() @Needs(Create) v: Create) {
    return v;
  }
}

@Controller()
export class DecoratorAndBody {
  @Post() add(@Needs(Create) @Body() v: Create) {
    return v;
  }
}

@Controller()
export class EmptySubclass {
  @Post() add(@Body() v: Plain) {
    return v;
  }
}

@Controller()
export class DeclaredFields {
  @Post() add(@Body() v: Declared) {
    return v;
  }
}

@Controller()
export class Including {
  @Post() add(@Body() v: Joined) {
    return v;
  }
}

@Controller()
export class Foreign {
  @Post() add(@Body() v: FromZod) {
    return v;
  }
}

@Controller()
export class RefinedFromClass {
  @Post() add(@Body(Needs(scheme(Create).refine(() => true))) v: Create) {
    return v;
  }
}

@Controller()
export class PipeOnMethodAndValidator {
  @Post() @UsePipes(Needs('obj')) add(@Body() v: Validated) {
    return v;
  }
}

@Controller()
export class PartialClass {
  @Post() add(@Body() v: Update) {
    return v;
  }
}

@Controller()
export class Picked {
  @Post() add(@Body() v: OnlyName) {
    return v;
  }
}

@Controller()
export class Omitted {
  @Post() add(@Body() v: NoName) {
    return v;
  }
}

@Controller()
export class MappedPartial {
  @Post() add(@Body() v: LostPartial) {
    return v;
  }
}

@Controller()
export class MappedPick {
  @Post() add(@Query() v: LostPick) {
    return v;
  }
}

@Controller()
export class MappedOmit {
  @Post() add(@Body() v: LostOmit) {
    return v;
  }
}

@Controller()
export class MappedIntersection {
  @Post() add(@Body() v: LostBoth) {
    return v;
  }
}

@Controller()
export class SwaggerPartial {
  @Post() add(@Body() v: LostInSwagger) {
    return v;
  }
}

@Controller()
export class SwaggerNested {
  @Post() add(@Body() v: LostTwice) {
    return v;
  }
}

@Controller()
export class MappedWithScheme {
  @Post() add(@Body(Needs(Create.partial())) v: LostPartial) {
    return v;
  }
}

@Controller()
export class Nested {
  @Post() add(@Body() v: Outer) {
    return v;
  }
}

@Controller()
export class NestedList {
  @Post() add(@Body() v: OuterOfList) {
    return v;
  }
}

@Controller()
export class NestedTwice {
  @Post() add(@Body() v: Outermost) {
    return v;
  }
}

@Controller()
export class NestedByType {
  @Post() add(@Body() v: OuterByType) {
    return v;
  }
}

@Controller()
export class ArrayPipe {
  @Post() add(@Body(new ParseArrayPipe({ items: Create })) v: Create[]) {
    return v;
  }
}

@Controller()
export class ExpectedType {
  @Post() add(@Body(new ValidationPipe({ expectedType: Create })) v: object) {
    return v;
  }
}

@Controller()
export class HeadersDto {
  @Post() add(@Headers() v: Create) {
    return v;
  }
}

@Controller()
export class NothingToCheck {
  @Post() @UsePipes(Needs(Create)) add(@Req() v: { body: object }) {
    return v;
  }
}

@Controller()
export class TwoDecorators {
  @Post() add(@Needs(Create) @Needs.query(Paging) v: object) {
    return v;
  }
}

@Controller()
export class Forgotten {
  @Post() add(@Body() v: SignUp) {
    return v;
  }
}

@Controller()
export class ListOfDtos {
  @Post() add(@Body() v: Create[]) {
    return v;
  }
}

@Controller()
export class UtilityType {
  @Post() add(@Body() v: Readonly<Create>) {
    return v;
  }
}

@Controller()
export class NoRules {
  @Post() add(@Body() v: Bare) {
    return v;
  }
}

@Controller()
export class WithRules {
  @Post() add(@Body() v: SubWithRules) {
    return v;
  }
}

@Controller()
export class WithMembers {
  @Post() add(@Body() v: SubWithMembers) {
    return v;
  }
}

@Controller()
export class WrongPrimitive {
  @Post() add(@Query('id', Needs('int')) v: string) {
    return v;
  }
}

@Controller()
export class WrongDate {
  @Post() add(@Query('at', Needs('date')) v: string) {
    return v;
  }
}

@Controller()
export class WrongList {
  @Post() add(@Query('id', Needs('int[]')) v: number) {
    return v;
  }
}

@Controller()
export class OtherDto {
  @Post() add(@Body(Needs(SignUp)) v: Create) {
    return v;
  }
}

@Controller()
export class SchemeOverRules {
  @Post() add(@Body(Needs(SignUp)) v: Validated) {
    return v;
  }
}

@Controller()
export class LocalOptions {
  @Post() @UsePipes(new NeedsValidationPipe({ strict: false })) add(@Body() v: Create) {
    return v;
  }
}

@Controller()
export class RightTypes {
  @Post() add(
    @Query('a', Needs('int|null')) _a: number | null,
    @Query('b', Needs('date')) _b: Date,
    @Query('c', Needs(['x', 'y'])) _c: 'x' | 'y',
    @Query('d', Needs('bigint')) _d: bigint,
    @Query('e', Needs(scheme.chain('int', (n) => `${n}`))) _e: string,
    @Query('f', Needs('str'), ParseIntPipe) v: number,
  ) {
    return v;
  }
}
