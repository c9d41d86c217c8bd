module.exports = {
  testEnvironment: 'node',
  roots: ['<rootDir>/test'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: { ignoreCodes: [6059] } }] },
  testTimeout: 120_000,
};
