/** In each case the command would wait for ever, or for minutes, if Ctrl-C did not end it. */
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { makeFolder, removeFolder } from '../support/command';
import { RunningCommand } from '../support/running-command';

const folder = makeFolder();
const [pipe, unread, log] = ['pipe', 'unread', 'log'].map((name) => join(folder, name));
let reader: number;

beforeAll(() => {
  execFileSync('mkfifo', [String(pipe), String(unread)]);
  reader = openSync(String(unread), constants.O_RDONLY | constants.O_NONBLOCK);
});

afterAll(() => {
  closeSync(reader);
  removeFolder(folder);
});

/** Long enough for the command to go from its announcement to the wait itself. */
const SETTLING_MILLISECONDS = 500;

const flood = (port: string): string =>
  `(let ((port ${port})) (let loop () (write-string "flood" port) (loop)))`;

test.each([
  ['reading a named pipe', `(read-char (open-input-file "${pipe}"))`],
  ['opening a named pipe to write', `(open-output-file "${pipe}")`],
  ['loading a named pipe', `(load "${pipe}")`],
  ['writing to a full named pipe', flood(`(open-output-file "${unread}")`)],
  ['writing to full standard output', flood('(current-output-port)')],
  [
    'counting in the fast copy of a loop',
    `(let ((v (make-vector 2 1.0)))
       (do ((i 0 (+ i 1))) ((= i 1000000000000000)) (vector-set! v 0 (+ (vector-ref v 1) i))))`,
  ],
  ['a long call of GMP', '(gcd (expt 7 200000000) (expt 3 300000000))'],
  ['printing a vast number', '(number->string (- (arithmetic-shift 1 800000000) 1))'],
])('a script that is %s flushes its files and dies of SIGINT', async (name, wait) => {
  const program = `(begin (display "${name}" (open-output-file "${log}"))
    (display "waiting" (current-error-port)) ${wait})`;
  const command = new RunningCommand(['--lang', 'scheme', '-e', program]);
  command.child.stdout.pause();
  await command.waitFor('waiting', 'stderr');
  await setTimeout(SETTLING_MILLISECONDS);
  command.interrupt();
  await command.waitFor('interrupted', 'stderr');
  command.child.stdout.resume();
  expect((await command.ended()).status).toBe('SIGINT');
  expect(readFileSync(String(log), 'utf8')).toBe(name);
});

test('(exit 130) is an ordinary exit', async () => {
  expect((await new RunningCommand(['-e', '(exit 130)']).ended()).status).toBe(130);
});
