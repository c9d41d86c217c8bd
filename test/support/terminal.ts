import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { commandPath, type Files, makeFolder, plainEnvironment, removeFolder } from './command';

export interface TerminalOptions {
  readonly files?: Files;
  readonly columns?: number;
  readonly rows?: number;
}

const PATIENCE_MILLISECONDS = 30_000;

/** A shell on a real pseudo-terminal, in a tmux server of its own, with `splisp` as a command. */
export class Terminal {
  readonly folder: string;

  constructor({ files = {}, columns = 80, rows = 24 }: TerminalOptions = {}) {
    const startUp = `PS1='$ '\nsplisp() { '${process.execPath}' '${commandPath()}' "$@"; }\n`;
    this.folder = makeFolder({ ...files, '.start-up': startUp });
    const size = ['-x', `${columns}`, '-y', `${rows}`];
    this.tmux('new-session', '-d', ...size, '-c', this.folder, 'bash --rcfile .start-up');
  }

  /** Types a command at the shell's prompt. */
  async start(command: string): Promise<void> {
    await this.waitFor(/^\$$/m);
    this.enter(command);
  }

  type(text: string): void {
    this.tmux('send-keys', '-l', '--', text);
  }

  /** Presses keys by tmux's names for them, such as `C-c` and `Up`. */
  press(...keys: string[]): void {
    this.tmux('send-keys', ...keys);
  }

  enter(text: string): void {
    this.type(text);
    this.press('Enter');
  }

  paste(text: string): void {
    this.run(['load-buffer', '-'], text);
    this.tmux('paste-buffer', '-p');
  }

  resize(columns: number, rows: number): void {
    this.tmux('resize-window', '-x', `${columns}`, '-y', `${rows}`);
  }

  /** What is in sight, without blank lines at its end. */
  screen({ colour = false } = {}): string {
    return this.tmux('capture-pane', '-p', ...(colour ? ['-e'] : [])).trimEnd();
  }

  cursorColumn(): number {
    return Number(this.tmux('display-message', '-p', '#{cursor_x}'));
  }

  /** Gives the screen once it shows something. A text must be at its very end. */
  async waitFor(wanted: RegExp | string, options = { colour: false }): Promise<string> {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    for (;;) {
      const screen = this.screen(options);
      if (typeof wanted === 'string' ? screen.endsWith(wanted) : wanted.test(screen)) return screen;
      if (Date.now() > deadline) throw new Error(`never saw ${String(wanted)} in:\n${screen}`);
      await sleep(25);
    }
  }

  close(): void {
    this.tmux('kill-server');
    removeFolder(this.folder);
  }

  private tmux(...words: string[]): string {
    return this.run(words, '');
  }

  private run(words: readonly string[], input: string): string {
    const env = {
      ...plainEnvironment(),
      TMUX: undefined,
      LC_ALL: 'C.UTF-8',
      HISTFILE: '/dev/null',
      XDG_STATE_HOME: join(this.folder, '.state'),
    };
    const server = ['-S', join(this.folder, '.socket'), '-f', '/dev/null'];
    return execFileSync('tmux', [...server, ...words], { env, input, encoding: 'utf8' });
  }
}
