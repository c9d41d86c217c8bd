/** Generates the C++ side of what TypeScript and C++ must agree on. */
const { filesUnder, inRoot, updateFile } = require('./common');
const { step } = require('./stamps');
const { bundleTool } = require('./typescript');

const SHARED = 'src/emit/shared-with-native.ts';

function upperSnakeCase(name) {
  return name.replace(/[A-Z]/g, '_$&').toUpperCase();
}

/** `[name, value]` for each number, with a table's `key` named `TABLE_KEY`. */
function constantsOf(module) {
  return Object.entries(module)
    .flatMap(([name, value]) =>
      typeof value === 'object'
        ? Object.entries(value).map(([key, item]) => [`${name}_${upperSnakeCase(key)}`, item])
        : [[name, value]],
    )
    .filter(([, value]) => typeof value === 'number' || typeof value === 'bigint');
}

function definitions(module, type) {
  return constantsOf(module).map(([name, value]) => {
    return `inline constexpr ${name.startsWith('FIXNUM_') ? 'std::int64_t' : type} ${name} = ${value};`;
  });
}

function primitivePrototype(name, { parameters, result }) {
  const resultTypes = {
    float: 'double',
    boolean: 'bool',
    unit: 'void',
    never: '[[noreturn]] void',
  };
  const parameterTypes = parameters.map((kind) => (kind === 'float' ? 'double' : 'Word'));
  return `${resultTypes[result] ?? 'Word'} ${name}(${parameterTypes.join(', ')});`;
}

function helperPrototype({ name, result, parameters, variadic, flags }, { noReturn }) {
  const types = {
    word: 'Word',
    float: 'double',
    flag: 'bool',
    nothing: 'void',
    wordPointer: 'Word*',
  };
  const list = [...parameters.map((type) => types[type]), ...(variadic ? ['...'] : [])];
  return `${flags & noReturn ? '[[noreturn]] ' : ''}${types[result]} ${name}(${list.join(', ')});`;
}

function stateDeclaration([key, name]) {
  // A signal handler writes the stack's limit.
  const qualifier = key === 'stackLimit' ? 'volatile ' : '';
  return `extern ${qualifier}Word ${name}${key === 'arguments' ? '[MAXIMUM_ARGUMENTS]' : ''};`;
}

function header(include, lines) {
  return [`#include ${include}`, '', 'namespace splisp {', ...lines, '}  // namespace splisp'];
}

function declarations(lines) {
  return header('"layout.h"', ['extern "C" {', ...lines, '}']);
}

/** The lines of each header, given the exports of `SHARED`. */
const HEADERS = {
  layout: ({ layout }) =>
    header('<cstdint>', ['using Word = std::uint64_t;', ...definitions(layout, 'Word')]),
  assembly: ({ layout }) => constantsOf(layout).map(([name, value]) => `#define ${name} ${value}`),
  constants: ({ constants }) => header('"layout.h"', definitions(constants, 'Word')),
  flags: ({ FUNCTION, CALL, ACCESS, MEMORY }) =>
    header(
      '<cstdint>',
      definitions({ FUNCTION, CALL, ACCESS, MEMORY_HEADER: MEMORY.header }, 'std::uint32_t'),
    ),
  primitives: ({ PRIMITIVES, nativeName }) =>
    declarations(
      Object.entries(PRIMITIVES)
        .filter(([, primitive]) => primitive.native)
        .map(([name, primitive]) => primitivePrototype(nativeName(name), primitive)),
    ),
  runtime: ({ layout, NATIVE, FUNCTION }) =>
    declarations([
      ...Object.entries(layout.STATE).map(stateDeclaration),
      ...Object.values(NATIVE).map((helper) => helperPrototype(helper, FUNCTION)),
    ]),
};

function generateHeaders() {
  step('headers', {
    inputs: { files: filesUnder('src/core', 'src/emit', 'scripts/build/headers.js') },
    make() {
      const shared = require(inRoot(bundleTool(SHARED, 'shared-with-native')));
      return Object.entries(HEADERS).map(([name, print]) => {
        const file = `build/generated/${name}.h`;
        const lines = [`// Generated from ${SHARED}.`, '#pragma once', '', ...print(shared), ''];
        updateFile(inRoot(file), lines.join('\n'));
        return file;
      });
    },
  });
}

module.exports = { generateHeaders };
