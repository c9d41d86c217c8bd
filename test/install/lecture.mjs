// Asks an installed `splisp lecture` for its page, and for the export of its first lesson.
import { match } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import process from 'node:process';

const { fetch } = globalThis;
const server = spawn(process.argv[2], ['lecture', '--time-limit', '60']);
try {
  const address = String(await once(server.stdout, 'readable').then(() => server.stdout.read())).trim();
  const page = await (await fetch(address)).text();
  match(page, /cm-editor/);
  const { lessons } = JSON.parse(/id="opening">(.*?)<\/script>/.exec(page)[1]);
  const answer = await fetch(`${address}export`, { method: 'POST', body: JSON.stringify(lessons[0]) });
  match((await answer.json()).page, /class="value"/);
  console.log('The lecture works.');
} finally {
  server.kill();
}
