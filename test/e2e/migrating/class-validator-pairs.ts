// Request classes as class-validator has them, each with the scheme that docs/migrating.md leads to.
import { Transform, Type } from 'class-transformer';
import * as is from 'class-validator';
import { scheme } from 'nestjs-needs';

const ID = '3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b';
enum Role {
  Reader = 'reader',
  Editor = 'editor',
}
enum Priority {
  Low = 1,
  High = 2,
}

class SignUp {
  @is.IsEmail() email!: string;
  @is.IsString() @is.MinLength(8) @is.MaxLength(72) password!: string;
  @is.IsOptional() @is.IsString() nickname?: string;
}
class Review {
  @is.IsInt() @is.Min(1) @is.Max(5) stars!: number;
  @is.IsString() @is.IsNotEmpty() text!: string;
  @is.IsBoolean() isPublic!: boolean;
}
class Grant {
  @is.IsUUID() user!: string;
  @is.IsEnum(Role) role!: Role;
  @is.IsOptional() @is.IsEnum(Priority) priority?: Priority;
}
class Tags {
  @is.IsArray()
  @is.ArrayMinSize(1)
  @is.ArrayMaxSize(3)
  @is.ArrayUnique()
  @is.IsString({ each: true })
  tags!: string[];
}
class Address {
  @is.IsString() @is.Length(2, 40) city!: string;
  @is.Matches(/^\d{5}$/) zip!: string;
}
class Shipment {
  @is.IsObject() @is.ValidateNested() @Type(() => Address) to!: Address;
  @is.IsNumber() @is.IsPositive() weight!: number;
}
class Route {
  @is.IsArray() @is.ValidateNested({ each: true }) @Type(() => Address) stops!: Address[];
}
class Delivery {
  @is.ValidateNested() @Type(() => Address) to!: Address;
}
class Meeting {
  @is.IsISO8601() startsAt!: string;
  @is.IsIn(['room', 'video']) kind!: string;
}
class Webhook {
  @is.IsUrl() url!: string;
  @is.IsIP(4) from!: string;
  @is.IsOptional() @is.IsObject() extra?: object;
}
class Invite {
  @Transform(({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value))
  @is.IsString()
  @is.IsNotEmpty()
  handle!: string;
  @is.Equals(true) agrees!: boolean;
}
class Payment {
  @is.IsDecimal({ decimal_digits: '1,2' }) amount!: string;
  @is.ValidateIf((_, note) => note !== null) @is.IsString() note!: string | null;
}
class Reminder {
  @Type(() => Date) @is.IsDate() at!: Date;
}
class Paging {
  @Type(() => Number) @is.IsInt() @is.Min(1) page = 1;
  @is.IsOptional() @is.IsIn(['asc', 'desc']) order?: string;
}

const address = scheme({ city: 'str 2..40', zip: /^\d{5}$/ });
const home = { city: 'Ulm', zip: '89073' };

/** A class, its scheme, a valid input, and where that is sent. */
export const PAIRS = [
  [
    SignUp,
    { email: 'email', password: 'str 8..72', nickname_: 'str' },
    { email: 'ann@example.com', password: 'plum-orchard' },
  ],
  [
    Review,
    { stars: 'int 1..5', text: 'str 1..', isPublic: 'bool' },
    { stars: 4, text: 'Fine', isPublic: true },
  ],
  [
    Grant,
    { user: 'uuid', role: scheme.enum(Role), priority_: scheme.enum(Priority) },
    { user: ID, role: 'reader' },
  ],
  [Tags, { tags: scheme.list('str', { min: 1, max: 3, unique: true }) }, { tags: ['a'] }],
  [Shipment, { to: address, weight: '(0, Infinity)' }, { to: home, weight: 2.5 }],
  [Route, { stops: scheme.list(address) }, { stops: [home] }],
  [Delivery, { to: address }, { to: home }],
  [
    Meeting,
    { startsAt: 'isodatetime', kind: ['room', 'video'] },
    { startsAt: '2031-05-06T07:08:09Z', kind: 'room' },
  ],
  [
    Webhook,
    { url: 'url', from: 'ipv4', extra_: 'obj' },
    { url: 'https://example.com/hook', from: '192.0.2.1' },
  ],
  [
    Invite,
    { handle: 'trim lower str 1..', agrees: scheme.literal(true) },
    { handle: ' Ann ', agrees: true },
  ],
  [Payment, { amount: 'decimal2', note: 'str|null' }, { amount: '12.50', note: null }],
  [Reminder, { at: 'date' }, { at: '2031-05-06T07:08:09Z' }],
  [Paging, { page: 'int 1.. = 1', order_: ['asc', 'desc'] }, { page: '2' }, 'query'],
] as const;

/** What each key of each class is sent in turn, beside an unknown key. */
export const VALUES = [
  undefined,
  null,
  true,
  false,
  0,
  1,
  2,
  2.5,
  -3,
  1e21,
  '',
  '   ',
  '1',
  '2.5',
  '12.505',
  '.5',
  '1e2',
  '0x10',
  'true',
  'null',
  'High',
  'reader',
  'asc',
  'x'.repeat(73),
  '😀'.repeat(40),
  'ann@example.com',
  'ann@gmail',
  'josé@example.com',
  '"a b"@example.com',
  'ann@[192.0.2.1]',
  ID,
  ID.toUpperCase(),
  '11111111-1111-1111-1111-111111111111',
  '192.0.2.1',
  '192.0.2.01',
  'https://example.com/a?b=c',
  'example.com',
  'http://localhost:3000',
  'ftp://example.com',
  '2031-05-06T07:08:09.123+02:00',
  '2031-05-06T07:08:09',
  '2031-05-06',
  '2031-02-30T00:00:00Z',
  '03/04/2031',
  [],
  ['a', 'b'],
  ['a', 'a'],
  ['a', 1],
  [home],
  [[home]],
  {},
  home,
  { ...home, floor: 2 },
  { city: 'U' },
];
