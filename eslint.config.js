const javascript = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const typescript = require('typescript-eslint');

/** The folders of `src/`, in order. Each may import only from those before it. */
const LAYERS = [
  'diagnostics',
  'read',
  'core',
  'expand',
  'curly',
  'check',
  'front-end',
  'simplify',
  'flatten',
  'specialise',
  'emit',
  'marshal',
  'jit',
  'host',
  'javascript',
  'pipeline',
  'precompile',
  'session',
  'embedding',
  'explain',
  'repl',
  'lecture',
  'kernel',
  'lsp',
  'cli',
];

function importRule(layer, index) {
  const later = LAYERS.slice(index + 1).join('|');
  const pattern = {
    regex: `^(\\.\\./)+(${later})(/|$)`,
    message: `src/${layer} may import only from the stages before it.`,
  };
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
}

const NODE_GLOBALS = ['Buffer', '__dirname', 'console', 'process'];

module.exports = defineConfig(
  { ignores: ['build/', 'dist/', 'coverage/'] },
  javascript.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/*.mjs'], languageOptions: { globals: { console: 'readonly' } } },
  {
    files: ['**/*.js'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, 'readonly'])),
    },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['tsconfig.all.json', 'tsconfig.browser.json'],
        tsconfigRootDir: __dirname,
      },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind="let"]',
          message: 'Modules hold no mutable state.',
        },
      ],
    },
  },
  LAYERS.slice(0, -1).map(importRule),
);
