import type { Finding } from '../../diagnostics/finding';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { printDatum } from '../../read/print';
import type { Identifier } from '../syntax';
import { brief, code, didYouMean, error } from './phrases';

export function missingFile(
  name: string,
  folders: readonly string[],
  span: Span,
  verb = 'include',
): Finding {
  return error('missing-file', span, `there is no file ${name} to ${verb}`, {
    hint: `It was looked for in: ${folders.join(', ')}\nAdd a folder with -I DIR.`,
  });
}

export function unreadableFile(path: string, span: Span): Finding {
  return error('unreadable-file', span, `${path} cannot be read`, {
    hint: 'Check its permissions.',
  });
}

export function includesItself(path: string, span: Span): Finding {
  return error('includes-itself', span, `${path} includes itself`);
}

export function unknownLibrary(
  name: Datum,
  path: string,
  folders: readonly string[],
  known: readonly string[],
): Finding {
  const text = printDatum(name);
  const search = `${path}.sld was looked for in: ${folders.join(', ')}\nAdd a folder with -I DIR.`;
  // One SRFI's number is no slip for another's.
  const candidates = known.filter((other) => other.replace(/\d+/, '') !== text.replace(/\d+/, ''));
  const meant = didYouMean(text, candidates);
  return error('unknown-library', name.span, `there is no library named ${text}`, {
    hint: meant ? `${meant}\n${search}` : search,
  });
}

export function builtInUsedInstead(name: Datum, { message, span }: Finding): Finding {
  const text = `the built-in ${printDatum(name)} is used, since the one on the search path cannot be loaded`;
  const related = span ? [{ span, text: message }] : [];
  return error('unknown-library', name.span, text, { severity: 'warning', related });
}

export function unknownRacketLibrary(path: string, span: Span, known: readonly string[]): Finding {
  return error('unknown-library', span, `there is no library named ${path}`, {
    hint:
      didYouMean(path, known) ??
      `Of Racket's libraries, splisp has parts of: ${known.join(' ')}\nThe name of a file goes in quotes.`,
  });
}

export function libraryNotInFile(name: Datum, path: string): Finding {
  const text = printDatum(name);
  return error('library-not-in-file', name.span, `${path} does not define the library ${text}`, {
    hint: `It should hold (define-library ${text} …).`,
  });
}

export function importsItself(name: Datum): Finding {
  const message = `the library ${printDatum(name)} imports itself, directly or through others`;
  return error('import-cycle', name.span, message, {
    hint: 'Move what the libraries share into one that they all import.',
  });
}

export function notExported(name: Identifier, set: Datum, exported: readonly string[]): Finding {
  return error('not-exported', name.span, `${brief(set)} does not export ${code(name.name)}`, {
    hint: didYouMean(name.name, exported),
  });
}

export function undefinedExport({ name, span }: Identifier, known: readonly string[]): Finding {
  return error(
    'undefined-export',
    span,
    `${code(name)} is exported, but the library does not define it`,
    {
      hint: didYouMean(name, known),
    },
  );
}

export function undefinedInLibrary(name: string, span: Span, known: Iterable<string>): Finding {
  return error('undefined-in-library', span, `the library does not define ${code(name)}`, {
    hint: didYouMean(name, known),
  });
}

export function ambiguousStoredName({ name, span }: Identifier): Finding {
  const message = `this definition is stored as text, but a macro gave it two different names ${code(name)}`;
  return error('ambiguous-stored-name', span, message, { hint: 'Rename one of them.' });
}

export function notARecordType({ name, span }: Identifier): Finding {
  return error('wrong-part', span, `${code(name)} is not the name of a record type`);
}
