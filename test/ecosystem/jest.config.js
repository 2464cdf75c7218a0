import project from '../../package.json' with { type: 'json' };

export default {
  ...project.jest,
  rootDir: '../..',
  roots: ['<rootDir>/src', '<rootDir>/test'],
  resolver: '<rootDir>/test/ecosystem/resolver.cjs',
  // `npm test` has run the e2e suite on Nest 12 already.
  testRegex:
    process.env.NEST === '11' ? '\\.(e2e|ecosystem)-spec\\.ts$' : '\\.ecosystem-spec\\.ts$',
  // What drivers and clients raise does not depend on Nest's major.
  testPathIgnorePatterns: ['/node_modules/', ...(process.env.NEST === '11' ? ['/mappers/'] : [])],
};
