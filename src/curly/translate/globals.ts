/** The top-level names, as one input sees them. */
import { splitSignature } from '../../core/classes';
import type { Global } from '../../core/expression';
import type { Library } from '../../core/library';
import { printType } from '../../core/print-type';
import type { Shape, Type } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Draft } from '../../expand';
import type { OverlaidMap } from '../../expand/overlay';
import type { Entry, Typing } from './context';
import type { NumberKinds } from './number-kinds';

export interface Declaration {
  readonly type: Type;
  readonly span: Span;
}

/** What the translation asks of the session. */
export interface Surroundings {
  readonly library: Library;
  /** Nothing for a global that has been named but not defined. */
  typeOf(global: Global): Type | undefined;
}

/** A definition further down in a file, which a function's body may already use. */
interface Upcoming {
  readonly span: Span;
  readonly entry: () => Entry;
}

/** The built-ins that Curly has of its own, or knows by another name. */
const CURLY_NAMES: ReadonlyMap<string, string> = new Map([
  ['range', '%curly-range'],
  ['print', '%curly-print'],
  ['length', '%curly-length'],
  ['cons', '%curly-cons'],
]);

const ANYTHING: Type = { kind: 'variable', name: 'a' };

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['pow', 'expt'],
  ['ceil', 'ceiling'],
]);

export class Globals {
  /** Declarations that wait for their definitions. */
  readonly declarations: OverlaidMap<string, Declaration>;
  readonly upcoming = new Map<string, Upcoming>();
  /** The variables that newly hide a built-in. */
  readonly shadowing: Global[] = [];
  private readonly defined = new Map<string, Entry>();

  constructor(
    private readonly draft: Draft,
    private readonly surroundings: Surroundings,
    private readonly numberKinds: NumberKinds,
    declarations: Map<string, Declaration>,
    readonly isWholeProgram: boolean,
  ) {
    this.declarations = draft.overlay.over(declarations);
  }

  define(name: string, typing: Typing, shape?: Shape): Global {
    const hidden = this.draft.lookup(name);
    const variable = this.draft.define(name, shape);
    if (hidden?.kind === 'variable' && hidden.variable !== variable) this.shadowing.push(variable);
    this.defined.set(name, { ...typing, variable });
    this.upcoming.delete(name);
    return variable;
  }

  /** The global that a definition further on will give its value. */
  reserve(name: string): Global {
    return this.draft.ownGlobal(name);
  }

  /** The user's variable of exactly this name. */
  findOwn(name: string, inFunction: boolean): Entry | undefined {
    const upcoming = this.upcoming.get(name);
    if (upcoming) return inFunction ? upcoming.entry() : undefined;
    const entry = this.defined.get(name) ?? this.findShared(name);
    return entry?.variable?.kind === 'global' && entry.variable.origin === 'user'
      ? entry
      : undefined;
  }

  find(name: string, inFunction: boolean): Entry | undefined {
    const own = this.findOwn(name, inFunction);
    if (own) return own;
    const curlyName = CURLY_NAMES.get(name);
    if (curlyName) return this.entryOf(this.surroundings.library.global(curlyName));
    return this.findShared(name) ?? this.findShared(SYNONYMS.get(name) ?? lispSpelling(name));
  }

  /** A global that a function at the prompt names before it exists. */
  awaited(name: string): Entry {
    const scheme = this.declarations.get(name)?.type ?? ANYTHING;
    return { variable: this.draft.reference(name), scheme };
  }

  /** The shape of the enum member or Lisp constructor of this name. */
  shapeOf(name: string): Shape | undefined {
    const meaning = this.draft.lookup(name);
    return meaning?.kind === 'variable' ? meaning.shape : undefined;
  }

  isLispSyntax(name: string): boolean {
    const meaning = this.draft.lookup(name);
    return meaning !== undefined && meaning.kind !== 'variable';
  }

  /** The visible names, as Curly would spell them. */
  names(): string[] {
    const names = [...this.draft.names(), ...CURLY_NAMES.keys(), ...this.upcoming.keys()];
    return names
      .filter((name) => !this.isLispSyntax(name))
      .map(curlySpelling)
      .filter((name) => /^\p{L}[\p{L}\d_']*\??$/u.test(name));
  }

  private findShared(name: string): Entry | undefined {
    const meaning = this.draft.lookup(name);
    const variable = meaning?.kind === 'variable' ? meaning.variable : undefined;
    return variable?.kind === 'global' ? this.entryOf(variable) : undefined;
  }

  private entryOf(variable: Global): Entry | undefined {
    const type = this.surroundings.typeOf(variable);
    if (!type) return variable.origin === 'library' ? { variable, scheme: ANYTHING } : undefined;
    this.numberKinds.declare(variable, type);
    return { variable, scheme: asBinary(splitSignature(type).type) };
  }
}

/** What combines any number of values, like `max`, waits in Curly until it has two. */
function asBinary(type: Type): Type {
  if (type.kind !== 'function' || !type.rest || type.required.length > 1) return type;
  const combines = printType(type.rest) === printType(type.result);
  return combines ? { ...type, required: [type.rest, type.rest] } : type;
}

/** `string_to_number` is Lisp's `string->number`. */
export function lispSpelling(name: string): string {
  return name.replaceAll('_to_', '->').replaceAll('_', '-');
}

export function curlySpelling(name: string): string {
  return name.replaceAll('->', '_to_').replaceAll('-', '_');
}
