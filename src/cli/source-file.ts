import type { Dialect } from '../core/dialect';
import { decodeSource } from '../diagnostics/decode';
import type { Source } from '../diagnostics/span';
import { readAll } from '../host/descriptors';
import { StandardInput } from '../host/standard-input';
import { dialectOf, readSource } from '../session/program-file';
import { Halt } from '../session/runner';
import { commandLike, type Settings } from './arguments';
import { STATUS } from './status';

export interface SourceFile {
  readonly source: Source;
  readonly dialect: Dialect;
}

/** Reads a file that the command line names, or halts with the reason why it cannot be used. */
export function openSource(path: string, settings: Settings): SourceFile {
  const file =
    path === '-'
      ? decodeSource(
          readAll(() => new StandardInput().read()),
          '<stdin>',
        )
      : readSource(path);
  if ('finding' in file) {
    const command = /^\w+$/.test(path) ? commandLike(path) : undefined;
    const hint = file.finding.hint ?? (command && `Did you mean \`splisp ${command}\`?`);
    throw new Halt({ kind: 'exited', status: STATUS.wrongCall }, [{ ...file.finding, hint }]);
  }
  return withDialect(file.source, settings);
}

export function withDialect(source: Source, { dialect }: Settings): SourceFile {
  const choice = dialect ? { dialect } : dialectOf(source, 'splisp');
  if ('finding' in choice) throw new Halt({ kind: 'failed' }, [choice.finding]);
  return { source, dialect: choice.dialect };
}
