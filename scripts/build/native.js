/** The addons, built by CMake. */
const fs = require('node:fs');
const os = require('node:os');
const { BINDINGS_VERSION, editedBindings, provideBindings } = require('./bindings');
const { ROOT, filesUnder, findProgram, inRoot, run, runQuietly, say } = require('./common');
const { findLlvm, recordLlvm } = require('./llvm');
const { packageFolder, packageVersion } = require('./packages');
const { step } = require('./stamps');
const { ensureSystem, findNodeHeaders } = require('./system');

const CMAKE_FOLDER = inRoot('build', 'cmake');

const SHARED_SOURCES = ['CMakeLists.txt', 'cmake/platform.cmake', 'src/native/platform'];

function switchedOn(variable) {
  return process.env[variable] === '1' ? 'ON' : 'OFF';
}

function configure() {
  const llvm = findLlvm();
  const settings = {
    NODE_INCLUDE: findNodeHeaders(),
    ADDON_API: packageFolder('node-addon-api'),
    LLVM_BINDINGS: editedBindings(llvm.version),
    LLVM_CONFIG: llvm.config,
    SPLISP_WERROR: switchedOn('SPLISP_WERROR'),
    SPLISP_UBSAN: switchedOn('SPLISP_UBSAN'),
    CMAKE_CXX_COMPILER_LAUNCHER:
      process.env.CMAKE_CXX_COMPILER_LAUNCHER ?? findProgram('ccache') ?? '',
  };
  const generator = findProgram('ninja') ? 'Ninja' : 'Unix Makefiles';
  const args = ['-S', ROOT, '-B', CMAKE_FOLDER, '-G', generator];
  args.push(...Object.entries(settings).map(([name, value]) => `-D${name}=${value}`));
  try {
    runQuietly('cmake', args);
  } catch {
    // CMake refuses a folder that it set up in another place or for another generator.
    fs.rmSync(CMAKE_FOLDER, { recursive: true, force: true });
    runQuietly('cmake', args);
  }
}

function addonStep(target, { sources, facts = [], announcement }) {
  const output = `build/${target}.node`;
  step(target, {
    inputs: {
      files: filesUnder(...SHARED_SOURCES, `cmake/${target}.cmake`, ...sources),
      facts: [packageVersion('node-addon-api'), switchedOn('SPLISP_WERROR'), ...facts],
    },
    cached: true,
    make() {
      ensureSystem();
      if (announcement) say(announcement);
      configure();
      // The file may have come from the cache, with a date that says nothing.
      fs.rmSync(inRoot(output), { force: true });
      const jobs = String(os.availableParallelism());
      run('cmake', ['--build', CMAKE_FOLDER, '--target', target, '--parallel', jobs], {
        env: { CCACHE_BASEDIR: ROOT, CCACHE_NOHASHDIR: '1', ...process.env },
      });
      return [output];
    },
  });
}

function buildCompiler() {
  provideBindings();
  if (!findLlvm()) ensureSystem();
  const llvm = findLlvm();
  addonStep('compiler', {
    sources: [
      'src/native/bridge',
      'src/native/shared',
      'build/generated/flags.h',
      'scripts/build/binding-edits.js',
    ],
    facts: [BINDINGS_VERSION, llvm],
    announcement: `compiling the bridge to LLVM ${llvm.version}, which is the longest step`,
  });
  recordLlvm(llvm);
  addonStep('system', { sources: ['src/native/system'] });
}

function buildRuntime() {
  addonStep('runtime', {
    sources: [
      'src/native/runtime',
      'src/native/numbers',
      'src/native/regexp',
      'src/native/foreign',
      'src/native/shared',
      'build/generated',
      'build/library.o',
    ],
    facts: [switchedOn('SPLISP_UBSAN')],
    announcement: 'building the runtime',
  });
}

module.exports = { buildCompiler, buildRuntime };
