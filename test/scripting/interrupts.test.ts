/** Ctrl-C during the built-ins that may take as long as they like. */
import { setTimeout } from 'node:timers/promises';
import { RunningCommand } from '../support/running-command';

test.each([
  ['backtracks without end', '(regexp-match? "^(\\\\w+\\\\s?)*$" (string-pad "!" 80 #\\a))'],
  [
    'starts again at every place',
    '(regexp-match? "\\\\s*\\\\d[xy]" (make-string 20000000 #\\space))',
  ],
])('Ctrl-C ends a match that %s', async (_, match) => {
  const command = new RunningCommand(['-e', `(begin (displayln 'started) ${match} 'finished)`]);
  await command.waitFor('started');
  await setTimeout(500);
  command.interrupt();
  expect(await command.ended()).toMatchObject({ stdout: 'started\n', status: 'SIGINT' });
});

test('Ctrl-C ends a sleep', async () => {
  const command = new RunningCommand(['-e', "(begin (displayln 'started) (sleep 1000))"]);
  await command.waitFor('started');
  command.interrupt();
  expect((await command.ended()).status).toBe('SIGINT');
});

// The pipes of the test close only when every process that inherited them has gone.
const FAMILY = '"sh" "-c" "trap \'\' TERM; sleep 1000 & echo started >&2; wait"';

test.each([
  `(command-status ${FAMILY})`,
  `(command-output ${FAMILY})`,
  `(call-with-command (lambda (from to) (let spin () (spin))) ${FAMILY})`,
])('Ctrl-C ends the program of %s, and what that has started', async (call) => {
  const command = new RunningCommand(['-e', call]);
  await command.waitFor('started\n', 'stderr');
  command.interrupt();
  expect((await command.ended()).status).toBe('SIGINT');
});
