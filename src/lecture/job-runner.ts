/** Gives each draft a process of its own, so that nothing that a program does outlasts its run. */
import { Child } from './child-process';
import type { Job, JobOptions } from './job';
import type { Draft, Update } from './protocol';

/** A page has one draft in hand at a time, and perhaps an export. */
const MOST_JOBS = 4;

export class JobRunner {
  private readonly busy = new Set<Child>();
  private spare: Child | undefined = new Child();
  private isClosed = false;

  /** `seconds` is the time that a program may take. */
  constructor(
    private readonly options: JobOptions,
    private readonly seconds: number,
  ) {}

  /** Gives the means to cancel the job. */
  start(purpose: Job['purpose'], draft: Draft, listener: (update: Update) => void): () => void {
    const [oldest] = this.busy;
    if (this.busy.size >= MOST_JOBS) oldest?.stop('The program was stopped for a newer one.');
    const child = this.spare?.isUsable ? this.spare : new Child();
    this.spare = undefined;
    this.busy.add(child);
    const job = { purpose, draft, options: this.options, folder: process.cwd() };
    child.start(job, this.seconds, (update) => {
      listener(update);
      if (!update.isFinal) return;
      this.busy.delete(child);
      // Started any sooner, it would take a core from the job that the teacher is waiting for.
      if (!this.isClosed) this.spare ??= new Child();
    });
    return () => child.stop('The program was stopped.');
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const children = [...this.busy, ...(this.spare ? [this.spare] : [])];
    for (const child of children) child.stop('The server has stopped.');
    await Promise.all(children.map((child) => child.ended));
  }
}
