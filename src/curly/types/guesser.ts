/**
 * What `f x`, `p.x` and `{1, 2}` mean depends on types, yet the checker sees only core. So the
 * translation keeps a rough running guess of each term's type, by plain unification. A guess decides
 * which core is written and nothing else: where types clash, it is the checker that says so.
 */
import { partsOfType } from '../../core/print-type';
import type { Shape, Type, TypeName } from '../../core/types';
import {
  builtIn,
  isBuiltIn,
  isUnion,
  labelOf,
  mapParts,
  specialise,
  substitute,
  type Member,
  type NamedType,
} from './structures';

/** Nothing is learnt from the depths of a larger type, so one that explodes costs no more. */
const MOST_NODES = 400;

export interface Product {
  readonly shape: Shape;
  readonly members: readonly Member[];
}

export interface Alternative extends Member {
  readonly shape: Shape;
}

export function isNumeric(type: Type): boolean {
  return isBuiltIn(type, 'Int', 'Float', 'Number');
}

/** Its unknowns are variables named `?1`, `?2`, …; any other variable is generic. */
export class Guesser {
  private count = 0;
  private readonly solutions = new Map<string, Type>();
  /** For each `Seq` whose tail is taken, the kind of sequence that it was last used as, if any. */
  private readonly splits = new Map<Type, Type | undefined>();

  fresh(): Type {
    return { kind: 'variable', name: `?${++this.count}` };
  }

  /** The type, or what it has been found to be. */
  resolve(type: Type): Type {
    let known = type;
    while (known.kind === 'variable') {
      const next = this.solutions.get(known.name);
      if (!next) break;
      known = next;
    }
    return known;
  }

  isUnknown(type: Type): boolean {
    const known = this.resolve(type);
    return known.kind === 'variable' || isBuiltIn(known, 'Any');
  }

  instantiate(type: Type): Type {
    const unknowns = new Map<string, Type>();
    return substitute(type, (name) => {
      const unknown =
        unknowns.get(name) ?? (/^_?num/.test(name) ? builtIn('Number') : this.fresh());
      unknowns.set(name, unknown);
      return unknown;
    });
  }

  instanceOf(name: TypeName): NamedType {
    return { kind: 'named', name, arguments: name.parameters.map(() => this.fresh()) };
  }

  /** The type as far as it is known, with generic variables for the rest. */
  generalise(type: Type): Type {
    const names = new Map<string, string>();
    let nodes = 0;
    const copy = (part: Type): Type => {
      const known = ++nodes > MOST_NODES ? this.fresh() : this.resolve(part);
      if (known.kind !== 'variable') return mapParts(known, copy);
      const name = names.get(known.name) ?? 'abcdefghijklm'[names.size] ?? `t${names.size}`;
      names.set(known.name, name);
      return { kind: 'variable', name };
    };
    return copy(type);
  }

  /** Learns what it can from the two being the same, and tells whether they could be. */
  unify(first: Type, second: Type, solved?: string[]): boolean {
    const pending: [Type, Type][] = [[first, second]];
    let agree = true;
    for (const [index, pair] of pending.entries()) {
      if (index > MOST_NODES) break;
      const [left, right] = [this.resolve(pair[0]), this.resolve(pair[1])];
      if (left === right || isBuiltIn(left, 'Any') || isBuiltIn(right, 'Any')) continue;
      if (left.kind === 'variable') this.solve(left.name, right, solved);
      else if (right.kind === 'variable') this.solve(right.name, left, solved);
      else {
        const parts = correspondingParts(left, right) ?? correspondingParts(right, left);
        if (parts) pending.push(...parts);
        else agree = false;
        if (parts && !solved) this.noteUse(left, right);
      }
    }
    return agree;
  }

  /** Makes an unknown that was taken for one kind of number stand for any. */
  widen(type: Type): void {
    for (let known = type; known.kind === 'variable';) {
      const next = this.solutions.get(known.name);
      if (!next) return;
      if (isNumeric(next)) this.solutions.set(known.name, builtIn('Number'));
      known = next;
    }
  }

  /** As `unify`, but learns nothing. */
  fits(first: Type, second: Type): boolean {
    const solved: string[] = [];
    const agree = this.unify(first, second, solved);
    for (const name of solved) this.solutions.delete(name);
    return agree;
  }

  /** The type of the elements of something that is used as a sequence. */
  elementOf(sequence: Type): Type {
    const element = this.fresh();
    this.unify(sequence, builtIn('Seq', element));
    return element;
  }

  noteSplit(sequence: Type): void {
    const known = this.resolve(sequence);
    if (isBuiltIn(known, 'Seq') && !this.splits.has(known)) this.splits.set(known, undefined);
  }

  /**
   * Whether a parameter that is split into head and tail is best taken for a list: one whose tail is
   * used as a list, or is returned, since a `Seq` result would forget that a list went in.
   */
  isMeantAsList(parameter: Type, result: Type): boolean {
    const known = this.resolve(parameter);
    if (!this.splits.has(known)) return false;
    const use = this.splits.get(known);
    return use ? isBuiltIn(use, 'List', 'Pair') : this.resolve(result) === known;
  }

  productOf(type: Type): Product | undefined {
    const known = this.resolve(type);
    if (known.kind !== 'named') return undefined;
    const [shape] = known.name.shapes;
    return shape?.style === 'record' ? { shape, members: this.membersOf(shape, known) } : undefined;
  }

  /** None, unless the type is a union. */
  alternativesOf(type: Type): Alternative[] {
    const known = this.resolve(type);
    if (known.kind !== 'named' || !isUnion(known.name)) return [];
    return known.name.shapes.flatMap((shape) =>
      this.membersOf(shape, known).map((member) => ({ ...member, shape })),
    );
  }

  membersOf(shape: Shape, owner: NamedType): Member[] {
    return shape.fields.map((field) => ({
      label: labelOf(field),
      type: field.type
        ? specialise(field.type, owner.name.parameters, owner.arguments)
        : this.fresh(),
    }));
  }

  private noteUse(left: Type, right: Type): void {
    const [split, other] = this.splits.has(left) ? [left, right] : [right, left];
    if (this.splits.has(split) && !isBuiltIn(other, 'Seq')) this.splits.set(split, other);
  }

  private solve(name: string, solution: Type, solved?: string[]): void {
    const parts = [solution];
    for (const part of parts) {
      const known = this.resolve(part);
      if (parts.length > MOST_NODES || (known.kind === 'variable' && known.name === name)) return;
      parts.push(...partsOfType(known));
    }
    this.solutions.set(name, solution);
    solved?.push(name);
  }
}

/** The parts that must agree for `wide` to hold a `narrow`, or nothing if it cannot. */
function correspondingParts(wide: Type, narrow: Type): [Type, Type][] | undefined {
  const zip = (lefts: readonly Type[], rights: readonly Type[]): [Type, Type][] =>
    lefts.flatMap((left, index) => (rights[index] ? [[left, rights[index]]] : []));
  if (wide.kind === 'function' && narrow.kind === 'function') {
    return [...zip(wide.required, narrow.required), [wide.result, narrow.result]];
  }
  if (wide.kind !== 'named' || narrow.kind !== 'named') return undefined;
  if (wide.name === narrow.name) return zip(wide.arguments, narrow.arguments);
  if (isBuiltIn(wide, 'Number')) return isNumeric(narrow) ? [] : undefined;
  if (isBuiltIn(wide, 'Pair') && isBuiltIn(narrow, 'List')) {
    return zip(wide.arguments, [...narrow.arguments, narrow]);
  }
  if (!isBuiltIn(wide, 'Seq')) return undefined;
  if (isBuiltIn(narrow, 'String')) return zip(wide.arguments, [builtIn('Char')]);
  const isSequence = isBuiltIn(narrow, 'List', 'Pair', 'Vector', 'Gen');
  return isSequence ? zip(wide.arguments, narrow.arguments) : undefined;
}
