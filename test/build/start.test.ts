import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../src/core/artefacts';
import { system } from '../../src/core/system';

/** What a script prints, in a new process at the package's root. */
function inNode(script: string): string {
  return execFileSync(process.execPath, ['-e', script], { cwd: packageRoot(), encoding: 'utf8' });
}

test('V8 accepts the code cache', () => {
  const loaded = "require('./scripts/load-command').loadCommand({ useCache: true })";
  expect(inNode(`console.log(${loaded}.script.cachedDataRejected)`)).toBe('false\n');
});

test('the code cache holds nothing of the modules that are required on first use', () => {
  const read = (name: string): string =>
    readFileSync(join(packageRoot(), 'dist/cli', name), 'latin1');
  const [bundle, cache] = [read('main.js'), read('main.cache')];
  expect(cache.includes('parseArguments')).toBe(true);
  for (const name of ['tokenizeCurly', 'guessCurlyNames']) {
    expect([bundle.includes(`function ${name}(`), cache.includes(name)]).toEqual([true, false]);
  }
});

test("evaluating an expression loads none of Node's modules that are slow to load", () => {
  const printed = inNode(`
    const before = process.moduleLoadList.length;
    process.on('exit', () => require('node:fs').writeSync(1, process.moduleLoadList.slice(before).join('\\n')));
    process.argv = ['node', 'splisp', '-e', '(+ 1 2)'];
    require('./bin/splisp.js');`);
  expect(printed).toMatch(/^3 : Int\n/);
  expect(printed).not.toMatch(/Module (v8|os|stream|readline|tty|net|crypto|child_process)$/m);
});

test('a mapped file has its text and its bytes, and one that is missing is named', () => {
  const folder = mkdtempSync(join(tmpdir(), 'splisp-map-'));
  const file = join(folder, 'text');
  try {
    expect(() => system.mapText(file)).toThrow(`cannot read ${file}: No such file`);
    writeFileSync(file, 'abc');
    expect(system.mapText(file)).toBe('abc');
    expect([...system.mapBytes(file)]).toEqual([97, 98, 99]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
