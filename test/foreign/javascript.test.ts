/** What needs the real command: modules, the event loop, and the end of a script. */
import { type Files, splisp } from '../support/command';
import { withSession } from '../support/evaluate';
import { RunningCommand } from '../support/running-command';

function run(program: string, files: Files = {}): ReturnType<typeof splisp> {
  return splisp(['tool/a.splisp'], { files: { ...files, 'tool/a.splisp': program } });
}

const PACKAGES = {
  'tool/node_modules/old/index.js': 'module.exports = (x) => x + 1',
  'tool/node_modules/new/package.json': '{"type": "module", "exports": {"import": "./main.js"}}',
  'tool/node_modules/new/main.js': 'await 0; export const twice = (f, x) => f(f(x));',
  'tool/own.mjs': 'export default "own"',
  'tool/needy.js': 'require("absent")',
};

test('packages and files beside the script are found, CommonJS or ES', () => {
  const program = `(display (js-call (js-import "new") "twice" (js-import "old") 1))
    (display (js-get (js-import "./own.mjs") "default"))`;
  expect(run(program, PACKAGES)).toEqual({ stdout: '3own', stderr: '', status: 0 });
});

test.each([
  ['nothing', /a\.splisp:1:1: error: there is no module "nothing" for .*tool/],
  ['./needy.js', /Cannot find module 'absent'/],
])('importing %s fails clearly', (name, message) => {
  expect(run(`(js-import "${name}")`, PACKAGES).stderr).toMatch(message);
});

const FETCHING = `
(define (answer request response) (js-call response "end" (js-get request "url")))
(define server (js-call (js-import "node:http") "createServer" answer))
(define ready (js-await (js-new (js-global "Promise") (lambda (ok) (js-call server "listen" 0 "127.0.0.1" ok)))))
(define address (format "http://127.0.0.1:~a/hello" (js-get (js-call server "address") "port")))
(displayln (js-await (js-call (js-await ((js-global "fetch") address)) "text")))
(define closed (js-call server "close"))`;

test('a script, and the prompt, fetch from a server that Lisp runs', () => {
  expect(run(FETCHING)).toEqual({ stdout: '/hello\n', stderr: '', status: 0 });
  expect(splisp(['repl'], { input: FETCHING }).stdout).toContain('/hello\n');
});

const later = (body: string): string => `((js-global "setTimeout") (lambda () ${body}) 1)`;
const FOR_EVER = '((js-global "setInterval") void 1000)';

test.each([
  [`${later('(display "b")')} (display "a")`, 'ab', 0],
  [`${FOR_EVER} ${later('(display "a") (exit 3)')}`, 'a', 3],
  [`${FOR_EVER} (exit 0)`, '', 0],
  [`(display "a") (js-call (js-global "console") "log" "b") (display "c")`, 'ab\nc', 0],
])('%s prints %j and ends with %d', (program, stdout, status) => {
  expect(run(program)).toEqual({ stdout, stderr: '', status });
});

test.each([
  [`${FOR_EVER} ${later('(vector-ref (vector) 0)')}`, /a\.splisp:1:\d+: error: vector-ref/],
  ['(js-await (js-call (js-global "Promise") "reject" "no"))', /a\.splisp:1:1: error: no\n/],
  ['(js-call (js-global "Promise") "reject" (js-new (js-global "Error") "lost"))', /error: lost/],
  ['(js-await (js-new (js-global "Promise") void))', /nothing is left that could settle/],
  [
    `(define (done) (js-call (js-global "Promise") "resolve" 1))
     (js-await (js-call (done) "then" (lambda () (js-await (done)))))`,
    /cannot wait inside a job of a promise/,
  ],
])('%s is an error', (program, message) => {
  const { stderr, status } = run(program);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/node:|Warning/);
});

test.each([
  `${FOR_EVER} (js-await (js-new (js-global "Promise") void))`,
  '((js-global "eval") "for (;;);")',
  '(((js-global "eval") "f => { for (;;) try { f() } catch {} }") void)',
])('Ctrl-C ends %s', async (program) => {
  const command = new RunningCommand([
    '-e',
    `(begin (display "waiting" (current-error-port)) ${program})`,
  ]);
  await command.waitFor('waiting', 'stderr');
  await new Promise((resolve) => setTimeout(resolve, 300));
  command.interrupt();
  await command.waitFor('interrupted', 'stderr');
  expect((await command.ended()).status).toBe('SIGINT');
});

test('dead handles are freed, and those in use are kept', () => {
  withSession({ dialect: 'scheme' }, (test) => {
    const program = `(let ((kept (js-object "a" 1)))
      (do ((i 0 (+ i 1))) ((= i 25000) (js-get kept "a")) (js-object)))`;
    expect(test.valueOf(program)).toBe('1');
    const { handles } = test.session.executor.javaScript.crossing;
    expect(handles.count).toBeLessThan(11_000);
    handles.freeDead();
    expect(handles.count).toBe(0);
  });
});
