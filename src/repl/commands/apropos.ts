import { isClass } from '../../core/classes';
import type { TypeName } from '../../core/types';
import { curlySpelling } from '../../curly/translate/globals';
import type { Source } from '../../diagnostics/span';
import type { Export } from '../../expand/modules/import-sets';
import { exportedName } from '../../expand/standard/exports';
import type { Key } from '../../expand/syntax';
import { type Ending, FINISHED } from '../../session/evaluation';
import type { Repl } from '../repl';
import { docstringOf, isAboutType, isInSight } from './documentation';
import { cut, indentedWidth, typed } from './text';
import { BUILT_IN_TYPE_SENTENCES } from './type-sentences';

interface Candidate {
  readonly name: string;
  readonly type: string;
  readonly sentence?: string;
  /** The library to import, if the name is not in sight. */
  readonly library?: string;
}

/** Hundreds of sentences start so, and say nothing that the name which they point to does not. */
const SYNONYM = /^Another name for .*/;

/** Each word must be in the name or the documentation. Those with all in the name come first. */
export function apropos(repl: Repl, { text }: Source): Ending {
  const { console } = repl;
  const sought = repl.session.dialect === 'curly' ? curlySpelling : (each: string): string => each;
  const plain = (each: string): string => sought(each).toLowerCase();
  const words = plain(text.replace(/^"(.+)"$/, '$1')).split(/\s+/);
  const holdsAll = (within: string): boolean => words.every((it) => plain(within).includes(it));
  const found = [...ownCandidates(repl), ...builtInCandidates(repl)].filter(({ name, sentence }) =>
    holdsAll(`${name} ${sentence?.replace(SYNONYM, '') ?? ''}`),
  );
  const width = indentedWidth(repl);
  const describe = ({ name, type, sentence, library }: Candidate): string[] => [
    typed(repl, name, type) + (library ? console.colours.dim(`  after (import ${library})`) : ''),
    ...(sentence && !holdsAll(name) ? [`  ${console.colours.dim(cut(sentence, width))}`] : []),
  ];
  const inOrder = found.toSorted(
    (one, other) =>
      Number(holdsAll(other.name)) - Number(holdsAll(one.name)) ||
      Number(one.library !== undefined) - Number(other.library !== undefined),
  );
  if (found.length === 0) console.print(console.colours.dim(`Nothing mentions ${text}.`));
  else console.print(inOrder.flatMap(describe).join('\n'));
  return FINISHED;
}

/** With what the user's libraries export, imported or not. */
function ownCandidates(repl: Repl): Candidate[] {
  const { namespace, libraries } = repl.session.environment;
  const inSight = new Set<unknown>([...namespace.values.values(), ...namespace.types.values()]);
  return [
    ...[...namespace.values].flatMap(([name, entry]) => candidatesOf(repl, name, { entry })),
    ...[...namespace.types].flatMap(([name, type]) => candidatesOf(repl, name, { type })),
    ...[...libraries].flatMap(([library, exports]) =>
      [...exports]
        .filter(([, { entry, type }]) => !inSight.has(entry ?? type))
        .flatMap(([name, meaning]) => candidatesOf(repl, name, meaning))
        .map((candidate) => ({ ...candidate, library })),
    ),
  ];
}

function candidatesOf(repl: Repl, name: Key, { entry, type }: Export): Candidate[] {
  const { session } = repl;
  if (typeof name !== 'string') return [];
  if (entry?.kind === 'macro') return [{ name, type: 'syntax' }];
  if (entry?.kind !== 'variable' || entry.variable.kind !== 'global')
    return type?.span && !type.span.source.isLibrary ? [{ name, type: kindOf(type) }] : [];
  const known = session.typeOf(entry.variable);
  const sentence = docstringOf(repl, entry.variable)?.replace(/\s+/g, ' ');
  return known ? [{ name, sentence, type: session.showType(known) }] : [];
}

function builtInCandidates(repl: Repl): Candidate[] {
  const { library, environment } = repl.session;
  const documented = library.allDocumentation().map((entry): Candidate => {
    const name = exportedName(entry.name, entry.library);
    const isSeen = isInSight(repl, name) && environment.documentation(name) === entry;
    const type = isAboutType(entry, repl) ? kindOf(library.typeName(entry.name)) : entry.type;
    return { name, type, sentence: entry.sentence, library: isSeen ? undefined : entry.library };
  });
  const types = Object.entries(BUILT_IN_TYPE_SENTENCES).map(([name, sentence]) => ({
    name,
    type: 'type',
    sentence,
  }));
  return [...documented, ...types].sort((one, other) => (one.name < other.name ? -1 : 1));
}

function kindOf(type: TypeName | undefined): string {
  return type && isClass(type) ? 'class' : 'type';
}
