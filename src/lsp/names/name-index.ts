/** What each name in a unit's texts stands for. It is the front end's own answer, so it is hygienic. */
import { type Source, type Span, textOf } from '../../diagnostics/span';
import type { Identifier } from '../../expand/syntax';
import { TYPED_PREFIX } from '../../expand/standard/library';
import type { Mention, Role } from './recorder';

/** A variable, macro or type, with every place that names it. */
export interface Binding {
  /** As its definition has it, which an import or a macro may have altered. */
  readonly name: string;
  /** The same in every unit. */
  readonly key: string;
  /** Absent if the name is unknown. */
  readonly referent: Mention['referent'];
  /** Its first definition. A built-in has none. */
  readonly home?: Span;
  readonly isLocal: boolean;
  readonly occurrences: Occurrence[];
}

export interface Occurrence {
  readonly span: Span;
  /** As it is written there. */
  readonly name: string;
  readonly role: Role;
  readonly binding: Binding;
  readonly scope?: Mention['scope'];
  /** When the front end came to it. */
  readonly order: number;
}

export class NameIndex {
  private readonly bySubject = new Map<unknown, Binding>();
  private readonly byKey = new Map<string, Binding>();
  private readonly places = new Map<string, Map<number, Occurrence[]>>();
  private count = 0;

  constructor(
    mentions: readonly Mention[],
    private readonly pathOf: (source: Source) => string,
  ) {
    // A name may be used before the front end has come to its definition.
    for (const mention of mentions) this.enter(mention);
    for (const mention of mentions) this.place(mention);
  }

  add(mention: Mention): void {
    this.enter(mention);
    this.place(mention);
  }

  bindings(): Binding[] {
    return [...this.byKey.values()];
  }

  withKey(key: string): Binding | undefined {
    return this.byKey.get(key);
  }

  /** For what has no definition in the unit, this is a built-in or an unknown name. */
  bindingOf(referent: Mention['referent'], spelling: string): Binding {
    const defined = this.bySubject.get(subjectOf(referent));
    if (defined && (referent?.kind !== 'macro' || !this.isAliasOnly(defined, spelling)))
      return defined;
    const isAwaited =
      referent?.kind === 'variable' &&
      (referent.variable.kind === 'local' ||
        (referent.variable.origin === 'user' && !referent.variable.shadows));
    const known = isAwaited ? undefined : referent;
    const name = (known && builtInName(known)) ?? spelling;
    const key = `${known?.kind ?? 'unknown'} ${name}`;
    const binding = this.byKey.get(key) ?? {
      name,
      key,
      referent: known,
      isLocal: false,
      occurrences: [],
    };
    this.byKey.set(key, binding);
    return binding;
  }

  /** One name may be several things, as an export is of a type and its constructor. */
  startingAt(source: Source, start: number): readonly Occurrence[] {
    return this.places.get(this.pathOf(source))?.get(start) ?? [];
  }

  /** The name that an offset is in, or else just after. */
  at(source: Source, offset: number): readonly Occurrence[] {
    const touching = this.within(source).filter(
      ({ span }) => span.start <= offset && offset <= span.end,
    );
    const start = Math.max(...touching.map(({ span }) => span.start));
    return touching.filter(({ span }) => span.start === start);
  }

  within(source: Source): Occurrence[] {
    return [...(this.places.get(this.pathOf(source))?.values() ?? [])].flat();
  }

  /** `(define-syntax mine theirs)` does not make the library's macro the user's. */
  private isAliasOnly({ referent }: Binding, spelling: string): boolean {
    if (referent?.kind !== 'macro' || referent.macro.scope.kind === 'local') return false;
    const isBuiltIn = referent.macro.scope.role === 'standard';
    return isBuiltIn && this.bySubject.get(referent)?.name !== spelling;
  }

  private enter({ role, name, referent }: Mention): void {
    const subject = subjectOf(referent);
    if (role === 'use' || role === 'alias' || this.bySubject.has(subject)) return;
    // What a built-in macro defines has no place but the macro's use.
    const { span } = written(name).span.source.isLibrary ? name : written(name);
    // Each use of a macro defines its template's variables anew. To an editor they are the same.
    const key = `${this.pathOf(span.source)}:${span.start}:${referent?.kind}:${name.name}`;
    const isLocal = role === 'local definition';
    const known = this.byKey.get(key);
    const binding = known ?? {
      name: name.name,
      key,
      referent,
      home: span,
      isLocal,
      occurrences: [],
    };
    // The last is the one that was checked. `define-values` makes a global and a local of one name.
    if (known && (known.isLocal || !isLocal)) Object.assign(known, { referent, isLocal });
    this.byKey.set(key, binding);
    this.bySubject.set(subject, binding);
  }

  private place({ role, name: identifier, referent, scope }: Mention): void {
    const order = this.count++;
    const { span } = written(identifier);
    if (span.source.isLibrary) return;
    const text = textOf(span);
    const isSpelt = text.startsWith('|') || text.toLowerCase() === identifier.name.toLowerCase();
    // A definition may make its name from another, as `Circle-radius` is made from `radius`.
    const isStem = role === 'definition' && text !== '' && identifier.name.includes(text);
    if (!isSpelt && !isStem) return;

    const binding = this.bindingOf(referent, identifier.name);
    const path = this.pathOf(span.source);
    const places = this.places.get(path) ?? new Map<number, Occurrence[]>();
    this.places.set(path, places);
    const others = places.get(span.start) ?? [];
    // The first pass over a body may take a name for a built-in that the body goes on to define.
    if (others.some((other) => other.binding === binding || (other.binding.home && !binding.home)))
      return;
    const name = isSpelt ? identifier.name : text;
    const occurrence = { span, name, role, binding, scope, order };
    const outdone = others.filter(
      (it) => !it.binding.referent || (binding.home && !it.binding.home),
    );
    for (const each of outdone)
      each.binding.occurrences.splice(each.binding.occurrences.indexOf(each), 1);
    binding.occurrences.push(occurrence);
    places.set(span.start, [...others.filter((other) => !outdone.includes(other)), occurrence]);
  }
}

export function isDefinition({ role }: Occurrence): boolean {
  return role === 'definition' || role === 'local definition';
}

/** As it stands in the text: for a name that a macro brought in, that is in the macro's template. */
function written(identifier: Identifier): Identifier {
  return identifier.origin ? written(identifier.origin.identifier) : identifier;
}

/** The object that is the same for all mentions of one thing. */
function subjectOf(referent: Mention['referent']): unknown {
  if (referent?.kind === 'variable') return referent.variable;
  return referent?.kind === 'type' ? referent.type : referent;
}

function builtInName(referent: NonNullable<Mention['referent']>): string | undefined {
  if (referent.kind === 'special') return referent.name;
  if (referent.kind === 'type') return referent.type.text;
  if (referent.kind !== 'variable') return undefined;
  const { name } = referent.variable;
  return name.startsWith(TYPED_PREFIX) ? name.slice(TYPED_PREFIX.length) : name;
}
