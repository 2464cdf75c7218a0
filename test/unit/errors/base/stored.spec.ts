// What version 0.1 wrote. Every release must open it: add new shapes, and never edit these.
import { BaseError, ErrorRegistry, Http409Error, NeedsError, errorToJSON } from 'nestjs-needs/core';

const TO_JSON = String.raw`{"name":"SeatTaken","message":"Seat 4 is taken","code":"SEAT_TAKEN","status":409,"explanation":"Someone was faster.","response":"Pick another.","free":[5,6]}`;
const JSON_REPLY = String.raw`{"name":"SeatTaken","code":"SEAT_TAKEN","status":409,"message":"Seat 4 is taken","explanation":"Someone was faster.","response":"Pick another.","free":[5,6]}`;
const PROBLEM = String.raw`{"type":"about:blank","title":"Conflict","status":409,"detail":"Seat 4 is taken","code":"SEAT_TAKEN","name":"SeatTaken","explanation":"Someone was faster.","response":"Pick another.","free":[5,6]}`;
const ISSUES_REPLY = String.raw`{"name":"NeedsError","code":"invalid-value","status":400,"message":"seat: expected an integer","param_names":"seat","errors":[{"in":"query","pointer":"/seat","code":"invalid-value","message":"expected an integer"}]}`;
const ISSUES_PROBLEM = String.raw`{"type":"about:blank","title":"Bad Request","status":400,"detail":"seat: expected an integer","code":"invalid-value","errors":[{"in":"query","pointer":"/seat","code":"invalid-value","message":"expected an integer"}],"name":"NeedsError","param_names":"seat"}`;
const WRAPPED_LOG = String.raw`{"name":"SeatTaken","message":"Not booked: locked","code":"SEAT_TAKEN","status":409,"explanation":"Someone was faster.","response":"Pick another.","free":[5,6],"meta":{"train":9},"$outerText":"Not booked:","errors":[{"name":"Booking","message":"Twice","code":"BOOKING","status":409}],"cause":{"name":"AggregateError","message":"locked","code":"E_LOCK","table":"seats","errors":[{"name":"RangeError","message":"part"}]}}`;
const MERGED_LOG = String.raw`{"name":"Merged","message":"inner\nNot booked","code":"MERGED","status":409,"row":3,"$outerText":"Not booked","$unsent":["row","errors"],"$merged":{"name":"SeatTaken","message":"inner","code":"SEAT_TAKEN","status":409,"row":3,"errors":[{"name":"Error","message":"part"}]},"errors":[{"name":"Error","message":"part"}]}`;

const Booking = Http409Error.subclass('Booking');
const SeatTaken = Booking.subclass('SeatTaken');
const Merged = Booking.subclass('Merged', { mergeCause: true, props: { row: 0 } });
const registry = new ErrorRegistry({ errors: [Booking, SeatTaken, Merged] });

describe.each([
  ['BaseError.parse', (text) => BaseError.parse(text)],
  ['registry.parse', (text) => registry.parse(text) as BaseError],
])('%s', (_, parse) => {
  it.each([
    ['toJSON', TO_JSON],
    ['a JSON reply', JSON_REPLY],
    ['a problem', PROBLEM],
  ])('opens %s', (_name, text) => {
    expect(parse(text)).toBeInstanceOf(SeatTaken);
    expect(parse(text).toJSON()).toEqual(JSON.parse(TO_JSON));
  });

  it.each([
    ['a JSON reply', ISSUES_REPLY],
    ['a problem', ISSUES_PROBLEM],
  ])('opens %s with issues', (_name, text) => {
    expect(parse(text)).toBeInstanceOf(NeedsError);
    expect(parse(text)).toHaveProperty('issues.0.path', ['seat']);
    expect(parse(text).toJSON()).toEqual(JSON.parse(ISSUES_REPLY));
  });

  it('opens the log of an error with a cause', () => {
    const error = parse(WRAPPED_LOG);
    expect([error, error.errors![0]]).toEqual([expect.any(SeatTaken), expect.any(Booking)]);
    expect(errorToJSON(error)).toEqual(JSON.parse(WRAPPED_LOG));
    expect(error.toJSON()).toEqual({ ...JSON.parse(TO_JSON), message: 'Not booked:' });
  });

  it('opens the log of an error that merged its cause', () => {
    const error = parse(MERGED_LOG);
    expect([error, error.root]).toEqual([expect.any(Merged), expect.any(SeatTaken)]);
    expect(errorToJSON(error)).toEqual(JSON.parse(MERGED_LOG));
    expect(error.toJSON()).toMatchObject({ message: 'Not booked', row: 0 });
  });
});
