/** Generates the C++ side of the object layout and of the table of primitives. */
const { filesUnder, inRoot, updateFile } = require('./common');
const { step } = require('./stamps');
const { bundleTool } = require('./typescript');

function upperSnakeCase(name) {
  return name.replace(/[A-Z]/g, '_$&').toUpperCase();
}

/** `[name, value]` for each number, with a table's `key` named `TABLE_KEY`. */
function constantsOf(layout) {
  return Object.entries(layout)
    .flatMap(([name, value]) =>
      typeof value === 'object'
        ? Object.entries(value).map(([key, item]) => [`${name}_${upperSnakeCase(key)}`, item])
        : [[name, value]],
    )
    .filter(([, value]) => typeof value === 'number' || typeof value === 'bigint');
}

function constantDefinition([name, value]) {
  const type = name.startsWith('FIXNUM_') ? 'std::int64_t' : 'Word';
  return `inline constexpr ${type} ${name} = ${value};`;
}

function prototype(name, { parameters, result }) {
  const resultTypes = {
    float: 'double',
    boolean: 'bool',
    unit: 'void',
    never: '[[noreturn]] void',
  };
  const parameterTypes = parameters.map((kind) => (kind === 'float' ? 'double' : 'Word'));
  return `${resultTypes[result] ?? 'Word'} ${name}(${parameterTypes.join(', ')});`;
}

function header(source, include, lines) {
  const opening = [`// Generated from ${source}.`, '#pragma once', '', `#include ${include}`, ''];
  return [...opening, 'namespace splisp {', ...lines, '}  // namespace splisp', ''].join('\n');
}

function layoutHeader(layout) {
  const definitions = constantsOf(layout).map(constantDefinition);
  return header('src/core/layout.ts', '<cstdint>', ['using Word = std::uint64_t;', ...definitions]);
}

function constantsHeader(constants) {
  const definitions = constantsOf(constants).map(constantDefinition);
  return header('src/core/native-constants.ts', '"layout.h"', definitions);
}

function primitivesHeader({ PRIMITIVES, nativeName }) {
  const prototypes = Object.entries(PRIMITIVES)
    .filter(([, primitive]) => primitive.native)
    .map(([name, primitive]) => prototype(nativeName(name), primitive));
  return header('src/core/primitives/', '"layout.h"', ['extern "C" {', ...prototypes, '}']);
}

function generate(name, entry, print) {
  const file = `build/generated/${name}.h`;
  updateFile(inRoot(file), print(require(inRoot(bundleTool(entry, name)))));
  return file;
}

function generateHeaders() {
  step('headers', {
    inputs: { files: filesUnder('src/core', 'scripts/build/headers.js') },
    make: () => [
      generate('layout', 'src/core/layout.ts', layoutHeader),
      generate('constants', 'src/core/native-constants.ts', constantsHeader),
      generate('primitives', 'src/core/primitives/index.ts', primitivesHeader),
    ],
  });
}

module.exports = { generateHeaders, layoutHeader, primitivesHeader };
