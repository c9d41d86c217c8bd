/** What the API does to the process that it is a guest in. */
import { PROJECT_ROOT, shell } from '../support/command';

function host(script: string, before = ''): ReturnType<typeof shell> {
  const prelude = `const { createSession } = require(${JSON.stringify(PROJECT_ROOT)});\n`;
  return shell(`${before}\nexec "$NODE" host.js`, { files: { 'host.js': prelude + script } });
}

describe('threads', () => {
  const withWorkers = (main: string): ReturnType<typeof shell> =>
    host(`const { Worker, isMainThread, parentPort } = require('node:worker_threads');
      const { once } = require('node:events');
      function use() {
        const program = '(define (f n) (if (= n 0) 42 (f (- n 1)))) (f 30000000)';
        try { return createSession().evaluate(program).value; } catch (error) { return error.message; }
      }
      async function start() {
        const worker = new Worker(__filename);
        console.log(...(await once(worker, 'message')));
        return worker;
      }
      if (isMainThread) (async () => { ${main} })();
      else parentPort.on('message', () => {}).postMessage(use());`);

  test('one thread at a time runs code, and another may when it has ended', () => {
    const { stdout, stderr, status } = withWorkers(`
      const [first, second] = [await start(), await start()];
      console.log(use());
      await Promise.all([first.terminate(), second.terminate()]);
      await (await start()).terminate();
      console.log(use());
      await (await start()).terminate();
      console.log(use());`);
    const refused: unknown = expect.stringContaining('one thread');
    expect(stdout.split('\n')).toEqual(['42', refused, refused, '42', '42', refused, '42', '']);
    expect([stderr, status]).toEqual(['', 0]);
  });
});

describe('SIGINT', () => {
  const INTERRUPTED_LOOP = `
    require('node:child_process').spawn('sh', ['-c', 'read line <ready; kill -INT ' + process.pid]);
    const session = createSession();
    const { ok } = session.evaluate('(close-port (open-output-file "ready")) (let loop () (loop))');`;

  test('ends a host that has no listener', () => {
    const result = host(`${INTERRUPTED_LOOP} console.log('went on');`, 'mkfifo ready');
    expect(result).toMatchObject({ stdout: '', status: 'SIGINT' });
  });

  test("ends the evaluation, and reaches the host's listener", () => {
    const script = `const timer = setInterval(() => {}, 1000);
      process.on('SIGINT', () => (console.log('heard'), clearInterval(timer)));
      ${INTERRUPTED_LOOP} console.log(ok, session.evaluate('(+ 1 2)').value);`;
    expect(host(script, 'mkfifo ready')).toMatchObject({ stdout: 'false 3\nheard\n', status: 0 });
  });
});

test("the host's children inherit its own stack limit, though deep code compiles", () => {
  const script = `const deep = '(let ((x 1)) '.repeat(990) + 'x' + ')'.repeat(990);
    console.log(createSession().evaluate(deep).value);
    console.log(require('node:child_process').execSync('ulimit -s').toString().trim());`;
  expect(host(script, 'ulimit -S -s 2048').stdout).toBe('1\n2048\n');
});

test('an error is reported when the host has no descriptor left', () => {
  const script = `const session = createSession();
    session.evaluate('(+ 1 2)');
    try { for (;;) require('node:fs').openSync('/dev/null'); } catch {}
    const text = '(car 1) (carr 1) (vector-ref (vector) 0) (open-input-file "/dev/null")';
    const codes = session.evaluate(text).diagnostics.map(({ code }) => code);
    require('node:fs').writeSync(1, codes.filter((code) => code !== 'internal-error').length + '');`;
  expect(Number(host(script, 'ulimit -n 100').stdout)).toBeGreaterThanOrEqual(4);
});
