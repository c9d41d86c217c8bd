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
