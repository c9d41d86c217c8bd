import type { Global } from '../core/expression';
import type { Finding } from '../diagnostics/finding';
import type { Span } from '../diagnostics/span';
import type { Backtrace } from '../jit/engine';
import { describeBacktrace } from './backtrace';

export function runTimeError(
  message: string,
  backtrace: Backtrace,
  argumentsOf?: Parameters<typeof describeBacktrace>[1],
): Finding {
  const [innermost, caller] = backtrace.frames;
  // An error at the top level has its place in the message already.
  const isPlain = !caller && innermost?.procedure === undefined;
  return {
    code: 'run-time-error',
    severity: 'error',
    message,
    span: innermost?.span,
    details: isPlain ? [] : describeBacktrace(backtrace, argumentsOf),
  };
}

export function streamFailure(message: string): Finding {
  return { code: 'stream-failure', severity: 'error', message };
}

export function endlessCode(mostParts: number): Finding {
  const limit = mostParts.toLocaleString('en');
  const message = `the code given to eval is cyclic, or has more than ${limit} parts`;
  return { code: 'too-complex', severity: 'error', message };
}

export function curlyInClosedEnvironment(path: string): Finding {
  const message = `${path} is Curly, which loads only into the interaction environment`;
  return { code: 'unsupported-language', severity: 'error', message };
}

export function cannotStart(message: string): Finding {
  return { code: 'cannot-start', severity: 'error', message };
}

/** Whatever was thrown inside the compiler. Its text is for maintainers, so it is shown on request. */
export function internalError(thrown: unknown, span?: Span): Finding {
  const text = String((thrown as Partial<Error> | undefined)?.stack ?? thrown);
  if (text.includes('Maximum call stack size exceeded')) {
    return {
      code: 'too-complex',
      severity: 'error',
      message: 'this is nested too deeply to compile',
      span,
      hint: 'Split it into smaller definitions.',
    };
  }
  const isShown = Boolean(process.env['SPLISP_TRACE']);
  return {
    code: 'internal-error',
    severity: 'error',
    message: 'internal error: the compiler failed on this input',
    span,
    details: isShown ? text.split('\n') : [],
    hint: 'This is a fault in splisp, not in your program. Please report it, with the details that SPLISP_TRACE=1 shows.',
  };
}

/** A definition that was right until another changed its type. */
export interface Misfit {
  readonly user: Global;
  readonly cause: Finding;
}

const NAMED_MISFITS = 20;
const SHOWN_MISFITS = 3;

export function misfitWarning(changed: readonly Global[], misfits: readonly Misfit[]): Finding {
  const users = misfits.map((misfit) => misfit.user);
  const [verb, pronoun] = users.length === 1 ? ['fits', 'It fails'] : ['fit', 'They fail'];
  return {
    code: 'users-no-longer-fit',
    severity: 'warning',
    message: `${listOf(users)} no longer ${verb} ${changed.length === 0 ? 'what was reloaded' : `the type of ${listOf(changed)}`}`,
    related: misfits
      .slice(0, SHOWN_MISFITS)
      .flatMap(({ cause }) => (cause.span ? [{ span: cause.span, text: cause.message }] : [])),
    hint: `${pronoun} if called, until one side is defined again to fit the other.`,
  };
}

export function notExpandedAgain(user: Global, keyword: string, cause: Finding): Finding {
  return {
    code: 'users-no-longer-fit',
    severity: 'warning',
    message: `${user.name} uses ${keyword} in a way that does not fit the macro`,
    related: cause.span ? [{ span: cause.span, text: cause.message }] : [],
    hint: 'It stays as it was, until it or the macro is defined again.',
  };
}

export function cannotExpandAgain(user: Global, { name }: Global): Finding {
  return {
    code: 'users-no-longer-fit',
    severity: 'warning',
    message: `${user.name} uses ${name} as a variable, not as the new macro`,
    hint: 'Only a function is expanded again. Enter its definition once more.',
  };
}

/** For what was typed, and is an error now that a file has been reloaded. */
export function leftBehind(error: Finding): Finding {
  return {
    ...error,
    code: 'users-no-longer-fit',
    severity: 'warning',
    message: `an earlier input no longer fits what was reloaded: ${error.message}`,
    hint: 'It keeps its old meaning until you enter it again.',
  };
}

export function editedLibrary(name: string, span: Span): Finding {
  return {
    code: 'edited-library',
    severity: 'warning',
    message: `${name} has been edited since it was loaded, and this uses its old code`,
    span,
    hint: 'Use :reload.',
  };
}

export const LOST_HINT = 'Put it back, or :reload again to go on with the text that it last had.';

export const RETIRED_HINT =
  'It was retired when its type or its file was defined again without it.';

export function retiredWarning(retired: readonly Global[], users: readonly Global[]): Finding {
  const [uses, pronoun] = users.length === 1 ? ['uses', 'It fails'] : ['use', 'They fail'];
  const are = retired.length === 1 ? 'is' : 'are';
  return {
    code: 'users-no-longer-fit',
    severity: 'warning',
    message: `${listOf(users)} ${uses} ${listOf(retired)}, which ${are} no longer defined`,
    hint: `${pronoun} if that use is reached.`,
  };
}

export function misfitMessage({ user, cause }: Misfit): string {
  return `${user.name} no longer fits the definitions that it uses: ${cause.message}`;
}

function listOf(globals: readonly Global[]): string {
  const names = globals.slice(0, NAMED_MISFITS).map((global) => global.name);
  if (globals.length > NAMED_MISFITS) names.push(`${globals.length - NAMED_MISFITS} more`);
  const last = names.pop() ?? '';
  return names.length === 0 ? last : `${names.join(', ')} and ${last}`;
}

export function unsupportedLanguage(name: string, span: Span): Finding {
  return {
    code: 'unsupported-language',
    severity: 'error',
    message: `#lang ${name} is not supported: splisp runs R7RS Scheme and #lang sicp`,
    span,
    hint: 'If the program keeps to what it shares with Scheme, run it with --lang scheme.',
  };
}
