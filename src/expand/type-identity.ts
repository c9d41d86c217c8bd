/**
 * A type that a later input defines again in the same words is the same type, so its values outlive
 * a reload. The words must also mean the same: after `Point` has changed,
 *
 *     (define-type Shape (Circle Point Float))
 *
 * is a new type. Only the end of an input shows that, since `Point` may come further down. So the
 * input is translated on the assumption that nothing has changed, and again if that proves wrong.
 */
import { haveSameHead } from '../core/classes';
import { partsOfType } from '../core/print-type';
import { type Field, type Shape, substitute, type Type, type TypeName } from '../core/types';
import type { Span } from '../diagnostics/span';
import type { Draft } from './environment';
import type { Namespace } from './scope';

/** The latest definition of a type's name at a top level. */
export interface TypeDefinition {
  readonly type: TypeName;
  readonly words: string;
  /** The file that it came in, unless it was typed. */
  readonly file: string | undefined;
}

export interface IdentityOptions {
  readonly wholeProgram?: boolean;
  /** A saved session retires nothing: it may be from when nothing was, and go on using it. */
  readonly isReplay?: boolean;
  /** For `eval`, by which a running program makes as many types as it likes. */
  readonly isGenerative?: boolean;
}

export interface Definer<Name extends TypeName> {
  readonly namespace: Namespace;
  /** What an earlier definition must have had too. The default is the type's name. */
  readonly key?: string;
  readonly words: string;
  readonly span: Span;
  /** Asked when the input has been translated. The default compares their shapes. */
  readonly isLike?: (earlier: Name) => boolean;
}

export class TypeIdentity {
  private readonly assumptions = new Map<TypeName, () => boolean>();

  private constructor(
    private readonly options: IdentityOptions,
    private readonly changed: ReadonlySet<TypeName>,
  ) {}

  static settle<Result>(
    options: IdentityOptions,
    translate: (identity: TypeIdentity) => Result,
  ): Result {
    const changed = new Set<TypeName>();
    for (;;) {
      const identity = new TypeIdentity(options, changed);
      const result = translate(identity);
      const wrong = [...identity.assumptions].filter(([, holds]) => !holds());
      if (wrong.length === 0) return result;
      for (const [type] of wrong) changed.add(type);
    }
  }

  /** The type that a definition is to stand for: `fresh`, which it still fills in, or an earlier one. */
  identify<Name extends TypeName>(fresh: Name, definer: Definer<Name>, draft: Draft): Name {
    const { namespace, key = fresh.text, words, span } = definer;
    const { overlay } = draft;
    if (this.options.isGenerative && !definer.isLike) return fresh;
    const { isLike = (other: Name): boolean => haveSameShapes(other, fresh) } = definer;
    const { typeDefinitions } = namespace;
    const file =
      this.options.wholeProgram || namespace.role === 'library' ? span.source.name : undefined;
    // Two definitions in one input make two types, as R7RS asks.
    const latest = overlay.get(typeDefinitions, key);
    const earlier = latest === typeDefinitions.get(key) && !fresh.awaited ? latest : undefined;
    const isSame = earlier?.words === words && !this.changed.has(earlier.type);
    const type = isSame ? (earlier.type as Name) : fresh;
    overlay.set(typeDefinitions, key, { type, words, file });
    if (isSame) {
      this.assumptions.set(type, () => isLike(type));
      Object.assign(type, { span: fresh.span });
    } else if (earlier && !this.options.isReplay) {
      // Two files may each have a type of one name, and go on using their own.
      if (!file || !earlier.file || file === earlier.file) retire(earlier.type, namespace, draft);
    }
    return type;
  }
}

function retire(type: TypeName, namespace: Namespace, { overlay, retired }: Draft): void {
  for (const name of namespace.constructorNames) {
    const entry = overlay.get(namespace.values, name);
    if (entry?.kind !== 'variable' || entry.shape?.type !== type) continue;
    overlay.set(namespace.values, name, undefined);
    retired.push(namespace.global(name));
  }
}

export function areAlike<Item>(
  ones: readonly Item[],
  others: readonly Item[],
  test: (one: Item, other: Item) => boolean,
): boolean {
  return (
    ones.length === others.length && ones.every((one, index) => test(one, others[index] ?? one))
  );
}

function haveSameShapes(one: TypeName, other: TypeName): boolean {
  const isSameField = (field: Field, { name, type, mutable }: Field): boolean =>
    field.name === name &&
    field.mutable === mutable &&
    (field.type && type ? isSameType(field.type, type) : field.type === type);
  const isSameShape = (shape: Shape, { style, name, fields }: Shape): boolean =>
    shape.style === style && shape.name === name && areAlike(shape.fields, fields, isSameField);
  return (
    areAlike(one.parameters, other.parameters, Object.is) &&
    areAlike(one.shapes, other.shapes, isSameShape)
  );
}

function isSameType(first: Type, second: Type): boolean {
  const [one, other] = [withoutAlias(first), withoutAlias(second)];
  if (one.kind === 'variable') return other.kind === 'variable' && one.name === other.name;
  return haveSameHead(one, other) && areAlike(partsOfType(one), partsOfType(other), isSameType);
}

/** A type that was named before it was defined may have proved to be an alias. */
function withoutAlias(type: Type): Type {
  if (type.kind !== 'named' || !type.name.standsFor) return type;
  const { parameters, standsFor } = type.name;
  return withoutAlias(substitute(standsFor, (name) => type.arguments[parameters.indexOf(name)]));
}
