import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Files, makeFolder, removeFolder } from './command';
import { RunningCommand } from './running-command';

/** A folder with a REPL running in it, whose files can be edited between inputs. */
export class Project {
  private readonly repl: RunningCommand;
  private count = 0;

  constructor(
    readonly folder: string,
    args: readonly string[],
  ) {
    this.repl = new RunningCommand(['repl', ...args], folder);
  }

  edit(name: string, text: string): void {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  remove(name: string): void {
    rmSync(join(this.folder, name));
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** The lines of standard output that answer some inputs, and what went to standard error. */
  async ask(...inputs: string[]): Promise<{ out: string[]; err: string }> {
    const { repl } = this;
    const [outStart, errStart] = [repl.output.length, repl.errors.length];
    // Each stream ends with the answer to a command that changes nothing.
    const mark = `mark${++this.count}`;
    repl.send(`${[...inputs, `:lang ${mark}`, ':help quit'].join('\n')}\n`);
    await repl.waitFor(`${mark}\n  hint: Choose from splisp, scheme, curly.\n`, 'stderr');
    await repl.waitFor('leave\n', 'stdout', outStart);
    const err = repl.errors.slice(errStart).replace(/error: there is no language[^]*/, '');
    return { out: repl.output.slice(outStart).split('\n').slice(0, -2), err };
  }

  /** As `ask`, where nothing may go to standard error. */
  async answers(...inputs: string[]): Promise<string[]> {
    const { out, err } = await this.ask(...inputs);
    expect(err).toBe('');
    return out;
  }

  async close(): Promise<void> {
    await this.repl.endInput();
  }
}

export async function inProject(
  files: Files,
  use: (project: Project) => Promise<void>,
  args: readonly string[] = [],
): Promise<void> {
  const folder = makeFolder(files);
  const project = new Project(folder, args);
  try {
    await use(project);
  } finally {
    await project.close();
    removeFolder(folder);
  }
}
