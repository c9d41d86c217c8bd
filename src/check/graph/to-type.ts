/** Reads a type off the graph. Whatever has no exact notation becomes a wider type that has one. */
import { partsOfType } from '../../core/print-type';
import { BUILT_IN_TYPES, type Type, type TypeName } from '../../core/types';
import {
  eachNode,
  eachPlace,
  FACT,
  isInput,
  isNamed,
  isRecord,
  type Node,
  part,
  resolve,
  spineOf,
} from './node';
import { nameNumbers, type NumberName } from './number-names';
import { holdersIn, isOnlyTested } from './shape';

const MOST_NODES = 20_000;
const NUM: Type = { kind: 'variable', name: 'num' };

export function named(name: TypeName, ...parts: Type[]): Type {
  return { kind: 'named', name, arguments: parts };
}

/** The letters given to unknown nodes so far. */
export type VariableNames = Map<string, string>;

export function toType(node: Node, names?: VariableNames): Type {
  const [type = named(BUILT_IN_TYPES.Any)] = toTypes([node], false, names);
  return type;
}

/**
 * What may come to a place, which can be more than has come: the result of `(if c 1 x)` takes any
 * `Number` when it has seen only the `Int`. That is how a procedure's parameter is read.
 */
export function toAcceptedType(place: Node, names?: VariableNames): Type {
  const result: Node = { ...resolve(place), head: { kind: 'any' }, parts: [] };
  const head = { kind: 'function', required: 1, optional: 0, hasRest: false } as const;
  const type = toType({ ...result, head, parts: [place, result] }, names);
  return partsOfType(type)[0] ?? type;
}

/** Types that are shown together, and so share the names of their variables. */
export function toTypes(
  roots: readonly Node[],
  showsFields = false,
  names: VariableNames = new Map(),
): Type[] {
  const reader = new TypeReader(roots, showsFields);
  const types = roots.map((root) => reader.read(root, false));
  const taken = new Set(reader.rigidNames);
  let count = names.size;
  const rename = (temporary: string): string => {
    let name = names.get(temporary);
    while (name === undefined || taken.has(name)) name = letterName(count++);
    names.set(temporary, name);
    return name;
  };
  return types.map((type) =>
    mapVariables(type, (name) => (name.startsWith('#') ? rename(name) : name)),
  );
}

class TypeReader {
  readonly rigidNames: string[] = [];
  private readonly numberNames: Map<Node, NumberName>;
  private readonly inputs = new Set<Node>();
  /** The places that hold each unknown node as a part. */
  private readonly holders: Map<Node, Node[]>;
  private readonly path = new Set<Node>();
  /** Variables that no value can have, such as the element of `'()`. */
  private readonly vacant = new Set<string>();
  private remaining = MOST_NODES;

  constructor(
    roots: readonly Node[],
    private readonly showsFields: boolean,
  ) {
    const outputs = new Set<Node>();
    for (const root of roots) {
      eachPlace(root, (node, asInput) => (asInput ? this.inputs : outputs).add(node));
    }
    this.holders = holdersIn(roots);
    const numbers = (nodes: Set<Node>): Node[] =>
      [...nodes].filter(({ head }) => head.kind === 'number');
    this.numberNames = nameNumbers(numbers(this.inputs), numbers(outputs));
  }

  read(unresolved: Node, asInput: boolean): Type {
    const node = resolve(unresolved);
    if (this.path.has(node) || this.remaining-- < 0) {
      return node.head.kind === 'named' && isRecord(node)
        ? named(node.head.name)
        : named(BUILT_IN_TYPES.Any);
    }
    this.path.add(node);
    const type = this.readHead(node, asInput);
    this.path.delete(node);
    return type;
  }

  private readHead(node: Node, asInput: boolean): Type {
    const { head } = node;
    const readParts = (count = node.parts.length): Type[] =>
      node.parts
        .slice(0, count)
        .map((inner, index) => this.read(inner, asInput !== isInput(node, index)));
    switch (head.kind) {
      case 'unknown':
      case 'never': {
        const name = `#${node.id}`;
        if (!this.inputs.has(node)) this.vacant.add(name);
        return { kind: 'variable', name };
      }
      case 'rigid':
        this.rigidNames.push(head.name);
        return { kind: 'variable', name: head.name };
      case 'any':
        return named(BUILT_IN_TYPES.Any);
      case 'number': {
        const name = this.numberNames.get(node) ?? 'Number';
        return name === 'num' ? NUM : named(BUILT_IN_TYPES[name]);
      }
      case 'true':
        return named(BUILT_IN_TYPES.Bool);
      case 'or-false':
        return this.readOrFalse(node, asInput);
      case 'pair':
        return this.readPairs(node, asInput);
      case 'sequence':
        return named(BUILT_IN_TYPES.Seq, ...readParts());
      case 'indexed':
        return named(BUILT_IN_TYPES.Indexed, ...readParts());
      case 'named': {
        const isShort =
          isRecord(node) &&
          (this.isInsideItsLike(node) || (!this.showsFields && !this.sharesVariable(node)));
        return named(head.name, ...readParts(isShort ? head.name.parameters.length : undefined));
      }
      case 'function': {
        const parts = readParts();
        const fixed = head.required + head.optional;
        return {
          kind: 'function',
          required: parts.slice(0, head.required),
          optional: parts.slice(head.required, fixed),
          ...(head.keys && { keys: keysOf(head.keys, parts) }),
          ...(head.hasRest && { rest: parts[fixed] }),
          result: parts.at(-1) ?? named(BUILT_IN_TYPES.Any),
        };
      }
    }
  }

  private readOrFalse(node: Node, asInput: boolean): Type {
    const payload = part(node, 0);
    const takesValue = this.holders
      .get(payload)
      ?.some((it) => it.isOptional && this.inputs.has(it));
    if (isOnlyTested(payload, this.holders) && !takesValue) return named(BUILT_IN_TYPES.Bool);
    const type = this.read(payload, asInput);
    const holdsFalse = [BUILT_IN_TYPES.Bool, BUILT_IN_TYPES.OrFalse, BUILT_IN_TYPES.Any].some(
      (name) => is(type, name),
    );
    return holdsFalse ? type : named(BUILT_IN_TYPES.OrFalse, type);
  }

  /** Pairs that lead to a list are part of it, as far as their elements agree with its own. */
  private readPairs(node: Node, asInput: boolean): Type {
    const any = named(BUILT_IN_TYPES.Any);
    const { pairs, end } = spineOf(node);
    const elementOf = (pair: Node): Type => this.read(part(pair, 0), asInput);
    let type: Type;
    if (end.head.kind === 'pair') {
      const elements = pairs.splice(pairs.indexOf(end)).map(elementOf);
      type = named(
        BUILT_IN_TYPES.List,
        elements.reduce((one, other) => this.merge(one, other, asInput) ?? any),
      );
    } else type = this.read(end, asInput);
    for (const pair of pairs.reverse()) {
      const element = elementOf(pair);
      const [listed] = is(type, BUILT_IN_TYPES.List) ? partsOfType(type) : [];
      const merged = listed && this.merge(element, listed, asInput);
      if (merged) type = named(BUILT_IN_TYPES.List, merged);
      else if (pair.facts & FACT.emptyList) type = listed ? named(BUILT_IN_TYPES.List, any) : any;
      else type = named(BUILT_IN_TYPES.Pair, element, type);
    }
    return type;
  }

  /** One type for both, if they differ only in their numbers or where one says nothing. */
  private merge(first: Type, second: Type, asInput: boolean): Type | undefined {
    const isVacant = (type: Type): boolean =>
      type.kind === 'variable' && this.vacant.has(type.name);
    if (isVacant(second) || is(first, BUILT_IN_TYPES.Any)) return first;
    if (isVacant(first) || is(second, BUILT_IN_TYPES.Any)) return second;
    const [one, other] = [numberRank(first), numberRank(second)];
    if (one >= 0 && other >= 0) {
      if (one === other) return first;
      if (asInput) return one < other ? first : second;
      const hasFloat = is(first, BUILT_IN_TYPES.Float) || is(second, BUILT_IN_TYPES.Float);
      return hasFloat ? named(BUILT_IN_TYPES.Number) : one > other ? first : second;
    }
    if (first.kind === 'variable') {
      return second.kind === 'variable' && first.name === second.name ? first : undefined;
    }
    const [ownParts, otherParts] = [partsOfType(first), partsOfType(second)];
    const isSameHead =
      first.kind === 'named'
        ? is(second, first.name)
        : second.kind === 'function' && first.required.length === second.required.length;
    if (!isSameHead || ownParts.length !== otherParts.length) return undefined;
    const parts = ownParts.flatMap((inner, index) => {
      const isParameter = first.kind === 'function' && index < ownParts.length - 1;
      return this.merge(inner, otherParts[index] ?? inner, asInput !== isParameter) ?? [];
    });
    return parts.length === ownParts.length ? withParts(first, parts) : undefined;
  }

  private isInsideItsLike(record: Node): boolean {
    const { head } = record;
    return [...this.path].some(
      (outer) => outer !== record && head.kind === 'named' && isNamed(outer, head.name),
    );
  }

  /** A record shows its fields only where the rest of the type depends on them, as an accessor's does. */
  private sharesVariable(record: Node): boolean {
    const within = new Set<Node>();
    eachNode(record, (node) => within.add(node).size > 0);
    return [...within].some((node) =>
      this.holders.get(node)?.some((holder) => !within.has(holder) && !isRecord(holder)),
    );
  }
}

function is(type: Type, name: TypeName): boolean {
  return type.kind === 'named' && type.name === name;
}

/** From the narrowest to the widest, or -1 for what is not a number. */
function numberRank(type: Type): number {
  const { Int, Float, Number } = BUILT_IN_TYPES;
  return [is(type, Int), is(type, Float), type === NUM, is(type, Number)].indexOf(true);
}

function withParts(type: Type, parts: readonly Type[]): Type {
  if (type.kind === 'variable') return type;
  if (type.kind === 'named') return { ...type, arguments: parts };
  const fixed = type.required.length + type.optional.length;
  return {
    ...type,
    required: parts.slice(0, type.required.length),
    optional: parts.slice(type.required.length, fixed),
    ...(type.keys && {
      keys: keysOf(
        type.keys.map((key) => key.name),
        parts,
      ),
    }),
    ...(type.rest && { rest: parts[fixed] }),
    result: parts.at(-1) ?? type.result,
  };
}

function keysOf(names: readonly string[], parts: readonly Type[]): { name: string; type: Type }[] {
  return names.map((name, index) => ({
    name,
    type: parts.at(index - names.length - 1) ?? named(BUILT_IN_TYPES.Any),
  }));
}

function mapVariables(type: Type, rename: (name: string) => string): Type {
  if (type.kind === 'variable') return { kind: 'variable', name: rename(type.name) };
  return withParts(
    type,
    partsOfType(type).map((inner) => mapVariables(inner, rename)),
  );
}

/** `a` to `z`, then `a1` and so on. */
function letterName(index: number): string {
  const round = Math.floor(index / 26);
  return String.fromCharCode(97 + (index % 26)) + (round > 0 ? String(round) : '');
}
