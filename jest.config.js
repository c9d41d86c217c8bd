module.exports = {
  testEnvironment: 'node',
  roots: ['<rootDir>/test'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: { ignoreCodes: [6059] } }] },
  setupFiles: ['<rootDir>/test/raise-stack-limit.ts'],
  testTimeout: 120_000,
};
