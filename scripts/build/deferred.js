/**
 * Keeps what a start does not need out of its way.
 *
 * esbuild puts off running a module that only a `require` call reaches. But it declares that module's
 * functions beside all the others, so V8 reads each from the code cache and makes its closure at every
 * start. It also wraps the body of every module that such a one imports, which is nearly all of them.
 * So the deferred modules move into one function, and the rest lose their wrappers.
 */
const MODULE_START = /^(?=\/\/ \S+\.(?:ts|js)$)/m;
const WRAPPER = /^var (init_\w+) = __esm\(\{\n.*\n([^]*)^ {2}\}\n\}\);$/m;
const INITIALISATION = /^ *(init_\w+)\(\);\n/gm;
/** What esbuild makes of a `require` of one of our modules. */
const REQUIRE = /\b(init_\w+)\(\), __toCommonJS\((\w+)\)/g;

/** The files that run at the start, each after those that it imports. */
function startingFiles(entry, inputs) {
  const [seen, ordered] = [new Set(), []];
  function visit(file) {
    if (seen.has(file)) return;
    seen.add(file);
    for (const { path, kind, external } of inputs[file].imports) {
      if (!external && !(kind === 'require-call' && path.endsWith('.ts'))) visit(path);
    }
    ordered.push(file);
  }
  visit(entry);
  return ordered;
}

/** `inputs` is from esbuild's metafile. */
function withModulesDeferred(code, entry, inputs) {
  const [helpers, ...parts] = code.split(MODULE_START);
  const textOf = new Map();
  for (const part of parts) {
    const file = part.slice('// '.length, part.indexOf('\n'));
    textOf.set(file, (textOf.get(file) ?? '') + part);
  }

  const unwrapped = new Set();
  const starting = startingFiles(entry, inputs).map((file) => {
    const text = textOf.get(file) ?? '';
    textOf.delete(file);
    return text.replace(WRAPPER, (_, name, body) => (unwrapped.add(name), body));
  });
  const getters = new Map();
  const viaGetter = (call, initialise, name) => {
    if (unwrapped.has(initialise)) return call;
    getters.set(name, `${name}: () => (${call})`);
    return `deferredModules().${name}()`;
  };
  const eager = starting.join('').replace(REQUIRE, viaGetter);
  const deferred = `function deferredModules() {
${[...textOf.values()].join('')}
const getters = { ${[...getters.values()].join(', ')} };
deferredModules = () => getters;
return getters;
}\n`;
  return (helpers + deferred + eager)
    .replace(INITIALISATION, (call, name) => (unwrapped.has(name) ? '' : call))
    .replace(REQUIRE, (call, initialise, name) => (unwrapped.has(initialise) ? name : call));
}

module.exports = { withModulesDeferred };
