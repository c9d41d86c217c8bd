import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { commandPath, inFolder, PROJECT_ROOT } from '../support/command';
import { describeWith } from '../support/tools';
import { CURLY, PROJECT } from './project';

describeWith('Neovim', spawnSync('nvim', ['--version']).status === 0)('a real client', () => {
  test("with the manual's set-up, Neovim shows, mends, follows and renames", () => {
    const manual = readFileSync(join(PROJECT_ROOT, 'docs', 'editors.md'), 'utf8');
    const [, setUp = ''] = /```lua\n([^]*?)```/.exec(manual) ?? [];
    inFolder({ ...PROJECT, 'a.curly': CURLY, 'bin/init.lua': setUp }, (cwd) => {
      symlinkSync(commandPath(), join(cwd, 'bin', 'splisp'));
      const env = {
        ...process.env,
        PATH: `${join(cwd, 'bin')}${delimiter}${process.env['PATH']}`,
        XDG_CACHE_HOME: cwd,
        XDG_STATE_HOME: cwd,
        SESSION: join(__dirname, 'neovim.lua'),
      };
      const run = (program: string, ...args: string[]): string =>
        spawnSync(program, args, { cwd, env, encoding: 'utf8', timeout: 300_000 }).stdout;
      const start = ['--headless', '-n', '-i', 'NONE', '-u', 'bin/init.lua'];
      expect(JSON.parse(run('nvim', ...start, '-c', 'lua dofile(vim.env.SESSION)'))).toEqual({
        culprit: 'lenght',
        mended: '(display "😀") (display (length (list unit)))',
        hover: expect.stringContaining('area : (-> Shape Float)') as string,
        references: 3,
        definition: '    (define (area shape)',
        indented: '    n / "two"',
        completion: 'twice',
      });
      expect(readFileSync(join(cwd, 'report.splisp'), 'utf8')).toContain('(room unit)');
      expect(run('splisp', 'main.splisp')).toBe('24.01.0😀1');
    });
  });
});
