/**
 * Runs the shell sessions of docs/scripts.md. A block that follows a line such as `name`: is a file of
 * that name. In a block marked `console`, a command follows `$ `, and the rest is what it prints.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT, shell } from '../support/command';

const PAGE = readFileSync(join(PROJECT_ROOT, 'docs', 'scripts.md'), 'utf8');
const RECIPES = PAGE.split(/^## /m)
  .filter((section) => section.includes('```console'))
  .map((section) => [section.slice(0, section.indexOf('\n')), section] as const);

describe.each(['splisp', 'scheme'])('in %s', (dialect) => {
  test.each(RECIPES)('%s', (_, section) => {
    const blocks = [...section.matchAll(/^`(.+)`:\n\n```\w+\n([^]*?)^```/gm)];
    const files = Object.fromEntries(blocks.map(([, name = '', text = '']) => [name, text]));
    const [, session = ''] = /^```console\n([^]*?)^```/m.exec(section) ?? [];
    const commands = [...session.matchAll(/^\$ (.*)/gm)].map(([, command = '']) =>
      command.replace(/\bsplisp /, `splisp --lang ${dialect} `),
    );
    const { stdout } = shell(`exec 2>&1\n${commands.join('\n')}`, { files });
    expect(stdout).toBe(session.replace(/^\$ .*\n/gm, ''));
  });
});
