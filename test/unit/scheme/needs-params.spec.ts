// What people did with needs-params, done with schemes.
import { scheme } from 'nestjs-needs/core';
import { codes, onBothPaths, outcome } from '../both-paths.js';

onBothPaths('a mutator with messages of its own', () => {
  function vintage(text) {
    const year = Number.parseInt(text, 10);
    if (Number.isNaN(year)) return new Error('Not a vintage');
    if (year < 1900) return [year, { code: 'too-old', msg: 'Older than the cellar', oldest: 1900 }];
    return year > 2030 ? undefined : year;
  }

  it.each([
    ['1998', { value: { vintage: 1998 } }],
    ['red', ['vintage: Not a vintage']],
    ['1850', ['vintage: Older than the cellar']],
    ['2999', ['vintage: expected a valid value']],
  ])('answers %p', (text, expected) => {
    expect(outcome({ vintage }, { vintage: text })).toEqual(expected);
  });
});

onBothPaths('a registration', () => {
  const club = () => ({
    handle: new RegExp('^[a-z]{4,12}$'),
    contact: 'str40',
    pin: (pin) => (String(pin).length < 4 ? null : `hashed:${String(pin).length}`),
    league: ['north', 'south'],
    born_: [['(0, 99]', 'date', { day: 'int', month: 'int', year: 'int' }]],
    pitch_: { name_: 'str', corner: 'float[2]' },
    paid: 'bool',
    paging_: scheme({ size: 'int', after_: 'int' }),
  });
  const member = { handle: 'keeper', contact: 'desk', pin: 'abcde', league: 'north', paid: 't' };
  const converted = { ...member, pin: 'hashed:5', paid: true };

  it('needs the keys with no underscore', () => {
    expect(outcome(club(), member)).toEqual({ value: converted });
    expect(codes(club(), {})).toEqual(
      ['handle', 'contact', 'pin', 'league', 'paid'].map((key) => `param-expected ${key}`),
    );
  });

  it.each([
    ['31', 31],
    ['1999-08-07', new Date('1999-08-07')],
    [
      { day: '7', month: 8, year: 1999 },
      { day: 7, month: 8, year: 1999 },
    ],
  ])('takes the first alternative that fits %j', (born, value) => {
    expect(outcome(club(), { ...member, born })).toEqual({ value: { ...converted, born: value } });
  });

  it.each([
    [{ pitch: {} }, 'param-expected pitch.corner'],
    [{ pitch: { corner: [1, 2, 3] } }, 'invalid-length pitch.corner'],
    [{ contact: 'x'.repeat(41) }, 'invalid-length contact'],
    [{ paging: { after: 3 } }, 'param-expected paging.size'],
    [{ handle: 'K' }, 'invalid-value handle'],
    [{ pin: '1' }, 'invalid-value pin'],
    [{ league: 'east' }, 'invalid-value league'],
    [{ captain: true }, 'param-unexpected captain'],
  ])('refuses %j', (change, issue) => {
    expect(codes(club(), { ...member, ...change })).toEqual([issue]);
  });

  it('drops unknown keys when it is not strict', () => {
    expect(outcome(club(), { ...member, captain: true }, { strict: false })).toEqual({
      value: converted,
    });
  });
});

onBothPaths('combined schemes', () => {
  it('merge at every depth, and the first wins on type and optionality', () => {
    const merged = scheme({ text: 'str', after_: 'str', range: { from_: 'date', weight: 'float' } })
      .including(scheme({ size: 'int', after_: 'int' }))
      .including({ range: { from: 'date', exact_: 'bool' } });
    const input = { text: 'a', after: 'k9', size: '5', range: { weight: '0.5', exact: 'f' } };
    expect(outcome(merged, input)).toEqual({
      value: { text: 'a', after: 'k9', size: 5, range: { weight: 0.5, exact: false } },
    });
    expect(codes(merged, { text: 'a', range: {} })).toEqual([
      'param-expected range.weight',
      'param-expected size',
    ]);
  });

  it('make a search in which each kind is switched off or has a query of its own', () => {
    const base = scheme({ text: 'str', near_: { region_: 'str2' }, since_: 'datetime' }).including({
      size: 'int',
      order_: ['new', 'old'],
    });
    const search = base.including({ boats_: [['bool', base]], docks_: [['bool', base]] });
    const query = {
      text: 'oak',
      size: '3',
      boats: 'false',
      'docks[text]': 'pier',
      'docks[size]': '1',
    };
    expect(outcome(search, query, { in: 'query' })).toEqual({
      value: { text: 'oak', size: 3, boats: false, docks: { text: 'pier', size: 1 } },
    });
    expect(outcome(search, { ...query, 'docks[near][region]': 'far' }, { in: 'query' })).toEqual([
      'docks.near.region: expected at most 2 characters',
    ]);
  });
});
