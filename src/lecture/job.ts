/** What the server and a child process say to each other. */
import type { SessionOptions } from '../session/session';
import type { Draft, Update } from './protocol';

/** Makes `splisp lecture` one of the server's children. */
export const CHILD_VARIABLE = 'SPLISP_LECTURE_CHILD';

/** A child reads one job from its standard input, and writes reports here, one a line. */
export const REPORT_DESCRIPTOR = 3;

export type JobOptions = Pick<
  SessionOptions,
  'libraryPaths' | 'features' | 'debug' | 'strict' | 'tier'
> & {
  readonly maxHeap: number;
  readonly maxStack: number;
};

export interface Job {
  readonly purpose: 'render' | 'export';
  readonly draft: Draft;
  readonly options: JobOptions;
  /** The folder that the program runs in. */
  readonly folder: string;
}

export type Report = 'started' | Update;
