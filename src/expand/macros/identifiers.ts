/**
 * The identifiers that running code holds. The heap cannot point at an `Identifier`, so a syntax
 * object holds its *handle*, a number. The transformers that work on plain lists hold an *alias*
 * instead: a symbol, such as `tmp#3`, that stands for one renamed identifier.
 */
import { NOWHERE, type Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import { COST } from '../budget';
import type { Draft, Environment } from '../environment';
import type { Expander } from '../expander';
import type { Meaning, Scope } from '../scope';
import { type Identifier, isIdentifier, type Key, keyOf, walkDatum } from '../syntax';
import { identifierLike, Renaming } from './renaming';

/** How a transformer wants the identifiers of a use: see `library/macros/transformers.scm`. */
export type Style = 'syntax' | 'variable' | 'explicit' | 'implicit' | 'unhygienic';

export function wrapsIdentifiers(style: Style): boolean {
  return style === 'syntax' || style === 'variable';
}

/** One use of a procedural macro, while its transformer runs. */
export interface MacroUse {
  readonly datum: Datum;
  readonly scope: Scope;
  /** Where the macro was defined. */
  readonly macroScope: Scope;
  readonly style: Style;
  readonly renaming: Renaming;
  readonly expander: Expander;
  /** An identifier for each name in it. */
  readonly names: ReadonlyMap<string, Identifier>;
}

export class Identifiers {
  use: MacroUse | undefined;
  private readonly held: Datum[] = [];
  private readonly handles = new Map<Datum, number>();
  private readonly written: { readonly identifier: Identifier; readonly scope: Scope }[] = [];
  private readonly aliases = new Map<string, Identifier>();
  private readonly aliasNames = new Map<Key, string>();
  /** For the templates that a program fills in when no macro is being expanded. */
  private readonly atRunTime = new Renaming(NOWHERE);

  constructor(private readonly environment: Environment) {}

  get span(): Span {
    return this.use?.datum.span ?? NOWHERE;
  }

  /** What a symbol means where the macro is used. */
  asWritten(name: string): Identifier {
    const { use } = this;
    const written = use?.names.get(name);
    const plain: Identifier = { kind: 'symbol', name, span: written?.span ?? this.span };
    if (!use || use.style === 'explicit' || use.style === 'implicit') return plain;
    const keyword = use.datum.kind === 'list' ? use.datum.items[0] : use.datum;
    if (written || !isIdentifier(keyword)) return written ?? plain;
    return { ...identifierLike(keyword, name), span: this.span };
  }

  /** What a symbol or an alias means where the macro was defined. */
  renamed(symbol: string, renaming = this.use?.renaming ?? this.atRunTime): Identifier {
    const identifier = this.aliased(symbol) ?? { kind: 'symbol', name: symbol, span: this.span };
    return renaming.rename(identifier, this.use?.macroScope ?? this.environment.namespace);
  }

  handleOf(datum: Datum): number {
    const handle = this.handles.get(datum) ?? this.held.push(datum) - 1;
    this.handles.set(datum, handle);
    return handle;
  }

  /** Nothing if it came from another session. */
  at(handle: number): Datum | undefined {
    return this.held[handle];
  }

  /** The number by which compiled code asks for an identifier of a template or a pattern. */
  numberOf(identifier: Identifier, scope: Scope): number {
    return this.written.push({ identifier, scope }) - 1;
  }

  introduce(number: number): Identifier | undefined {
    const entry = this.written[number];
    return entry && (this.use?.renaming ?? this.atRunTime).rename(entry.identifier, entry.scope);
  }

  aliasOf(identifier: Identifier): string {
    const known = this.aliasNames.get(keyOf(identifier));
    if (known !== undefined) return known;
    const alias = `${identifier.name}#${this.aliases.size + 1}`;
    this.aliasNames.set(keyOf(identifier), alias);
    this.aliases.set(alias, identifier);
    return alias;
  }

  aliased(symbol: string): Identifier | undefined {
    return this.aliases.get(symbol);
  }

  /** `free-identifier=?` */
  meanTheSame(left: Identifier, right: Identifier): boolean {
    const draft = this.use?.expander.draft ?? this.environment.draft('scheme');
    const scope = this.use?.scope ?? draft.namespace;
    return meanTheSame(draft, left, scope, right, scope);
  }
}

/** The first identifier with each name, or the first that no macro introduced. */
export function namesIn(use: Datum, { budget }: Expander): Map<string, Identifier> {
  const names = new Map<string, Identifier>();
  walkDatum(use, (part) => {
    budget.spend(COST.item);
    if (!isIdentifier(part)) return;
    const known = names.get(part.name);
    if (!known || (known.origin && !part.origin)) names.set(part.name, part);
  });
  return names;
}

/** Whether two identifiers, each in its scope, have one binding, or have none and are spelt alike. */
export function meanTheSame(
  draft: Draft,
  left: Identifier,
  leftScope: Scope,
  right: Identifier,
  rightScope: Scope,
): boolean {
  const [one, other] = [draft.resolve(left, leftScope), draft.resolve(right, rightScope)];
  if (one && other) return isSameMeaning(one, other);
  return !one && !other && left.name === right.name;
}

function isSameMeaning(left: Meaning, right: Meaning): boolean {
  if (left.kind === 'variable')
    return right.kind === 'variable' && left.variable === right.variable;
  if (left.kind === 'special') return right.kind === 'special' && left.name === right.name;
  return left === right;
}
