// An app has many schemes, and code that they share is slower than code that has seen only one.
const SCHEMES = 80;
const RUNS = 300;

/** A good and a bad value for each kind of field. Every contender's `KINDS` has the same keys. */
const VALUES = {
  text: ['some text', {}],
  int: [7, 'seven'],
  choice: ['de', 'xx'],
  pattern: ['member_1', 'Not this'],
  cleaned: [' Some Text ', {}],
  date: ['2031-05-06T07:08:09.000Z', 'never'],
  decimal: ['12.50', 'much'],
  list: [['a', 'b'], [{}]],
};
const NAMES = Object.keys(VALUES);

/** Has a library check valid and invalid input with many schemes, strict and not. */
export function runCrowd({ KINDS, crowdMember }) {
  for (let n = 0; n < SCHEMES; n++) {
    const fields = Array.from({ length: 2 + (n % 7) }, (_, at) => [
      `field${n}_${at}`,
      NAMES[(n + at * (1 + (n % 3))) % NAMES.length],
    ]);
    const objectOf = (valueOf) =>
      Object.fromEntries(fields.map(([key, kind]) => [key, valueOf(kind)]));
    const validate = crowdMember(
      objectOf((kind) => KINDS[kind]),
      n % 2 === 0,
    );
    const [good, bad] = [0, 1].map((which) => objectOf((kind) => VALUES[kind][which]));
    const texts = [good, good, { ...good, [`other${n}`]: 1 }, bad].map((it) => JSON.stringify(it));
    for (let run = 0; run < RUNS; run++) validate(JSON.parse(texts[run % texts.length]));
  }
}
