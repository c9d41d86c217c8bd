/** `splisp doctor`: checks each piece of the installation, and says how to mend what is wrong. */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { ROOT, inRoot, isCheckout } = require('./build/common');
const { findLlvm, llvmInUse } = require('./build/llvm');
const { missingPackages, packageVersion } = require('./build/packages');
const { missingOutputs } = require('./build/stamps');
const { REQUIREMENTS, installCommand, platformProblem } = require('./build/system');
const { cachedCopy } = require('./build/user-cache');
const { isFinished, isPrebuilt, loadProblem } = require('./finish-build');

const TRIAL_MILLISECONDS = 30_000;

function good(name, detail) {
  return { name, state: 'ok', detail };
}

function buildCommand() {
  let sudo = '';
  try {
    fs.accessSync(ROOT, fs.constants.W_OK);
  } catch {
    sudo = 'sudo ';
  }
  return `${sudo}node '${inRoot('scripts', 'build')}'`;
}

function checkPlatform() {
  const problem = platformProblem();
  if (problem) return { name: 'the platform', state: 'broken', detail: problem };
  return good('the platform', `x86-64 Linux, Node ${process.versions.node}`);
}

function checkRequirement(requirement) {
  const { name } = requirement;
  const place = requirement.find();
  if (place) return good(name, place);
  return { name, state: 'missing', remedy: installCommand([requirement]) };
}

function checkPackages() {
  const name = 'the npm packages';
  const missing = missingPackages();
  if (missing.length === 0) return good(name);
  const remedy = isCheckout() ? buildCommand() : `cd '${ROOT}' && npm install --omit=dev`;
  return { name, state: 'missing', detail: missing.join(', '), remedy };
}

/** Only the kernel needs it, so to lack it is no fault. */
function checkZeromq() {
  const name = 'zeromq, which only `splisp kernel` needs';
  return good(name, packageVersion('zeromq') ?? 'not installed');
}

function checkBuild() {
  const name = 'the build';
  const finished = fs.existsSync(inRoot('build', 'finished'));
  const missing = finished ? missingOutputs() : [];
  if (finished && missing.length === 0) return good(name, ROOT);
  return { name, state: 'missing', detail: missing.join(', '), remedy: buildCommand() };
}

/** The one that is linked in, or else the one that the build would choose. */
function checkLlvm(root) {
  const built = isFinished(root) ? llvmInUse(root) : undefined;
  const llvm = built ?? findLlvm();
  return llvm ? [good(`LLVM ${llvm.version}`, built ? 'linked in' : 'to be linked in')] : [];
}

function checkOwnBuild() {
  const build = checkBuild();
  const running = build.state === 'ok' ? [checkRunning(`${buildCommand()} --afresh`)] : [];
  const needs = [...REQUIREMENTS.map(checkRequirement), checkPackages()];
  return [...needs, ...checkLlvm(ROOT), build, ...running];
}

/** What a build needs matters only if the package's binaries are of no use. */
function checkPrebuilt() {
  const problem = loadProblem(ROOT);
  const working = (root, build, remedy) => [
    checkPackages(),
    ...checkLlvm(root),
    build,
    checkRunning(remedy),
  ];
  if (!problem) return working(ROOT, good("the package's binaries", ROOT));
  const copy = cachedCopy();
  if (isFinished(copy)) return working(copy, good('the build', copy), `rm -r '${copy}'`);
  const remedy = 'splisp --version, which builds from source';
  const binaries = { name: "the package's binaries", state: 'broken', detail: problem, remedy };
  return [...REQUIREMENTS.map(checkRequirement), checkPackages(), ...checkLlvm(copy), binaries];
}

function checkRunning(remedy) {
  const name = 'compiling and running (+ 3 4)';
  const result = spawnSync(process.execPath, [inRoot('bin', 'splisp.js'), '-e', '(+ 3 4)'], {
    encoding: 'utf8',
    timeout: TRIAL_MILLISECONDS,
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' },
  });
  if (result.stdout === '7 : Int\n') return good(name);
  const complaint = result.stderr?.split('\n').find((line) => /error/i.test(line));
  return {
    name,
    state: 'broken',
    detail: complaint ?? result.signal ?? `it printed ${JSON.stringify(result.stdout)}`,
    remedy,
  };
}

function examine() {
  const platform = checkPlatform();
  if (platform.state !== 'ok') return [platform];
  return [platform, ...(isPrebuilt(ROOT) ? checkPrebuilt() : checkOwnBuild()), checkZeromq()];
}

function formatCheck({ name, state, detail, remedy }) {
  const line = `${state.padEnd(8)}${name}${detail ? `: ${detail}` : ''}`;
  return remedy ? `${line}\n${' '.repeat(8)}run: ${remedy}` : line;
}

/** Gives the exit status. */
function doctor(args) {
  if (args.length > 0) {
    const asked = args[0] === '--help' || args[0] === '-h';
    const usage = 'Usage: splisp doctor\nChecks the installation and says how to mend it.';
    console[asked ? 'log' : 'error'](usage);
    return asked ? 0 : 2;
  }
  const checks = examine();
  const faults = checks.filter((check) => check.state !== 'ok').length;
  const summary = faults === 0 ? 'All is well.' : `${faults} of ${checks.length} checks failed.`;
  console.log(`${checks.map(formatCheck).join('\n')}\n\n${summary}`);
  return faults === 0 ? 0 : 1;
}

module.exports = { doctor };
