import { scheme } from 'nestjs-needs/core';
import { onBothPaths } from '../both-paths.js';
onBothPaths('serialize', () => {
  it('copies what is declared', () => {
    const Page = scheme({ rows: scheme.list({ id: 'int', bio_: 'str', at: 'date|null' }) });
    const at = new Date();
    expect(Page.serialize({ rows: [{ id: '1', bio: null, at, hash: 'x' }] })).toStrictEqual({
      rows: [{ id: 1, at: at.toISOString() }],
    });
    expect(() => Page.serialize({ rows: [{ id: 1.5, at }] })).toThrow(
      'rows[0][id]: expected an integer',
    );
  });
});
