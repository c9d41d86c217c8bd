/** The build and the doctor, as someone meets them on a machine that lacks things. */
import { execSync, spawnSync, type SpawnSyncReturns } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../src/core/artefacts';

const { files } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')) as {
  files: string[];
};

let copy: string;

/** An installed package that has not been built. */
beforeEach(() => {
  copy = mkdtempSync(join(tmpdir(), 'splisp unbuilt '));
  for (const part of ['package.json', 'tsconfig.json', 'CMakeLists.txt', 'bin', 'scripts', 'src']) {
    cpSync(join(packageRoot(), part), join(copy, part), { recursive: true });
  }
  symlinkSync(join(packageRoot(), 'node_modules'), join(copy, 'node_modules'));
  mkdirSync(join(copy, 'no-programs'));
});

afterEach(() => rmSync(copy, { recursive: true }));

/** With nothing on the path, not even apt-get, so nothing can be installed. */
function node(...args: string[]): SpawnSyncReturns<string> {
  const env = { PATH: join(copy, 'no-programs'), XDG_CACHE_HOME: join(copy, 'cache') };
  return spawnSync(process.execPath, args, { cwd: copy, env, encoding: 'utf8' });
}

function pretending(property: string, value: string): string[] {
  const script = `Object.defineProperty(process, '${property}', { value: '${value}' });`;
  writeFileSync(join(copy, 'pretend.js'), script);
  return ['--require', './pretend.js'];
}

test('the doctor finds nothing wrong with a finished build', () => {
  const doctor = spawnSync(process.execPath, [join(packageRoot(), 'bin/splisp.js'), 'doctor']);
  expect(doctor.stdout.toString()).toMatch(/^(ok .*\n)+\nAll is well\.\n$/);
  expect(doctor.status).toBe(0);
});

test('the doctor names each missing piece and the command that brings it', () => {
  rmSync(join(copy, 'node_modules'));
  const { stdout, status } = node('bin/splisp.js', 'doctor');
  expect(stdout).toMatch(/missing CMake\n +run: .*apt-get install .* cmake\n/);
  expect(stdout).toMatch(/missing LLVM's development files\n +run: .* llvm-1[49]-dev\n/);
  expect(stdout).toMatch(/missing the npm packages: .*esbuild.*\n +run: .*npm install/);
  expect(stdout).toMatch(/missing the build\n +run: node .*scripts\/build/);
  expect(status).toBe(1);
});

test('a first run that cannot build prints the one command to run, on stderr', () => {
  const { stdout, stderr, status } = node('bin/splisp.js', '-e', '1');
  expect(stderr).toContain('finishing the build');
  expect(stderr).toMatch(/\n {2}.*apt-get install .* g\+\+ cmake make llvm-1[49]-dev\n$/);
  expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
});

test.each([
  ['platform', 'darwin'],
  ['platform', 'win32'],
  ['arch', 'arm64'],
])('another %s, %s, gets a one-line refusal', (property, value) => {
  const { stderr, status } = node(...pretending(property, value), 'bin/splisp.js');
  expect(stderr).toMatch(new RegExp(`^splisp: .*only on x86-64 Linux.*${value}.*\n$`));
  expect(status).toBe(1);
});

describe('a package with binaries', () => {
  beforeEach(() => {
    cpSync(join(packageRoot(), 'dist'), join(copy, 'dist'), { recursive: true });
    mkdirSync(join(copy, 'build'));
    for (const file of files.filter((each) => each.startsWith('build/'))) {
      execSync(`cp -r ${file} '${copy}/build'`, { cwd: packageRoot() });
    }
  });

  test('runs with no tools, and the doctor asks for none', () => {
    expect(node('bin/splisp.js', '-e', '(* 6 7)')).toMatchObject({
      stdout: '42 : Int\n',
      stderr: '',
    });
    const { stdout, status } = node('bin/splisp.js', 'doctor');
    expect([stdout, status]).toEqual([expect.stringMatching(/^ok +LLVM (14|19): linked in$/m), 0]);
  });

  test.each([
    ['system', 'libstdc++.so', 'libstdc--.so'],
    ['compiler', 'GLIBC_2.14', 'GLIBC_9.14'],
    ['runtime', 'libgmp.so', 'libnot.so'],
  ])(
    'says why %s.node does not load, and turns to a build in the cache',
    (addon, needed, absent) => {
      const path = join(copy, 'build', `${addon}.node`);
      writeFileSync(path, readFileSync(path, 'latin1').replaceAll(needed, absent), 'latin1');
      const { stderr, status } = node('bin/splisp.js', '-e', '1');
      expect(stderr.split('\n').slice(0, 3)).toEqual([
        expect.stringContaining(absent),
        expect.stringContaining(`building from source in ${copy}/cache/splisp/`),
        expect.stringContaining('the build needs a C++ compiler'),
      ]);
      expect(status).toBe(1);
      expect(node('bin/splisp.js', 'doctor').stdout).toMatch(/^broken +the package's binaries/m);
    },
  );
});

test.each([
  ['VERSION_CODENAME=bookworm', 'llvm-14-dev'],
  ['VERSION_CODENAME=trixie', 'llvm-19-dev'],
  ['VERSION_CODENAME=wilma\nUBUNTU_CODENAME=noble', 'llvm-14-dev'],
])('the LLVM to install where %j is %s', (release, wanted) => {
  const script = `require('./scripts/build/llvm').llvmPackage(${JSON.stringify(release)})`;
  expect(node('-p', script).stdout).toBe(`${wanted}\n`);
});

test('a step runs again only when an input changes or an output is gone', () => {
  const script = `
    const fs = require('node:fs');
    require('./scripts/build/stamps').step('copy', {
      inputs: { files: ['input'] },
      make() {
        console.log('made');
        fs.copyFileSync('input', 'output');
        return ['output'];
      },
    });`;
  const isMade = (): boolean => node('-e', script).stdout === 'made\n';
  writeFileSync(join(copy, 'input'), 'first');
  expect([isMade(), isMade()]).toEqual([true, false]);
  writeFileSync(join(copy, 'input'), 'first');
  expect(isMade()).toBe(false);
  writeFileSync(join(copy, 'input'), 'second');
  expect(isMade()).toBe(true);
  rmSync(join(copy, 'output'));
  expect(isMade()).toBe(true);
});
