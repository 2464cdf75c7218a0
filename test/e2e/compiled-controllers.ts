// Compiled by both tsc and SWC, in input-compilers.e2e-spec.ts.
import { Body, Controller, Post, Query } from '@nestjs/common';
import { IsBoolean } from 'class-validator';
import { Needs, scheme, type Infer } from 'nestjs-needs';

const Register = scheme({ news: 'bool', age_: 'int' });
type Register = Infer<typeof Register>;
const Shared = Needs(Register);
type Shared = Register;
class RegisterDto extends Needs.dto(Register) {}
class Checked {
  @IsBoolean() news!: boolean;
}

@Controller()
export class Pipe {
  @Post() add(@Body(Needs(Register)) user: Register) {
    return user;
  }
}

@Controller()
export class SharedPipe {
  @Post() add(@Body(Shared) user: Shared) {
    return user;
  }
}

@Controller()
export class Decorator {
  @Post() add(@Needs(Register) user: Register) {
    return user;
  }
}

@Controller()
export class Dto {
  @Post() add(@Body() user: RegisterDto) {
    return user;
  }
}

@Controller()
export class DtoAndPipe {
  @Post() add(@Body(Needs(Register)) user: RegisterDto) {
    return user;
  }
}

@Controller()
export class Members {
  @Post() add(
    @Query('news', Needs('bool')) news: boolean,
    @Query('age', Needs(scheme.field('int', { optional: true }))) age?: number,
  ) {
    return { news, age };
  }
}

@Controller()
export class ClassValidator {
  @Post() add(@Body() user: Checked) {
    return user;
  }
}
