/** Builds the graph of a written type. */
import { partsOfType } from '../../core/print-type';
import { BUILT_IN_TYPES, type Field, substitute, type Type, type TypeName } from '../../core/types';
import type { Span } from '../../diagnostics/span';
import type { Graph } from './graph';
import { ANY_LIST, ANY_NUMBER, FACT, type Node, NOT_INTEGER } from './node';

export interface Reading {
  /** A declaration is enforced. A library signature is trusted, since the library checks its arguments. */
  readonly source: 'declaration' | 'signature';
  readonly span?: Span;
  /** The node for a variable. */
  variable(name: string): Node;
  /** A node to use for a part of the type in place of a fresh one, which `build` would make. */
  share?(type: Type & { readonly kind: 'named' }, build: () => Node): Node;
}

export function fromType(graph: Graph, type: Type, reading: Reading, isInput = false): Node {
  if (type.kind === 'variable') return reading.variable(type.name);
  if (type.kind === 'named' && type.name.standsFor) {
    const { standsFor, parameters } = type.name;
    const meaning = substitute(standsFor, (name) => type.arguments[parameters.indexOf(name)]);
    return fromType(graph, meaning, reading, isInput);
  }
  const isDeclared = reading.source === 'declaration';
  const finish = (node: Node): Node =>
    graph.update(node, { cause: reading.span, origin: isDeclared ? 'declaration' : 'use' });
  if (type.kind === 'function') {
    const parts = partsOfType(type).map((inner, index, all) =>
      fromType(graph, inner, reading, isInput !== index < all.length - 1),
    );
    const { required, optional, keys, rest } = type;
    const arity = {
      required: required.length,
      optional: optional.length,
      hasRest: rest !== undefined,
      ...(keys && { keys: keys.map((key) => key.name) }),
    };
    return finish(graph.create({ kind: 'function', ...arity }, parts));
  }
  const build = (): Node => {
    const parts = type.arguments.map((inner) => fromType(graph, inner, reading, isInput));
    return finish(fromName(graph, type.name, parts, { isDeclared, isInput }));
  };
  return reading.share ? reading.share(type, build) : build();
}

function fromName(
  graph: Graph,
  name: TypeName,
  parts: readonly Node[],
  { isDeclared, isInput }: { isDeclared: boolean; isInput: boolean },
): Node {
  const at = (index: number): Node => parts[index] ?? graph.unknown();
  // A declared place holds what it says; a library parameter holds only what is passed to it.
  const holding = (facts: number): number => (isDeclared || !isInput ? facts : 0);
  const number = (facts: number, refused: number): Node =>
    graph.update(graph.number(holding(facts)), { refused: isDeclared || isInput ? refused : 0 });
  switch (name) {
    case BUILT_IN_TYPES.Int:
      return number(FACT.exact, NOT_INTEGER);
    case BUILT_IN_TYPES.Float:
      return number(FACT.float, FACT.exact);
    case BUILT_IN_TYPES.Number:
      return number(ANY_NUMBER, 0);
    case BUILT_IN_TYPES.Bool:
      return graph.orFalse(
        graph.update(graph.create({ kind: 'true' }), {
          origin: isDeclared ? 'declaration' : 'use',
        }),
      );
    case BUILT_IN_TYPES.OrFalse:
      return graph.optional(at(0));
    case BUILT_IN_TYPES.Any:
      return graph.any();
    case BUILT_IN_TYPES.Pair:
      return graph.pair(at(0), at(1), holding(FACT.pair));
    case BUILT_IN_TYPES.List:
      return graph.list(at(0), holding(ANY_LIST));
    case BUILT_IN_TYPES.Seq:
      return graph.create({ kind: 'sequence' }, [at(0)]);
    case BUILT_IN_TYPES.Indexed:
      return graph.create({ kind: 'indexed' }, parts);
    case BUILT_IN_TYPES.Values:
      return graph.named(name, ...parts);
    default:
      return graph.named(
        name,
        ...[...name.parameters, ...inferredFields(name)].map((_, index) => at(index)),
      );
  }
}

export function inferredFields(name: TypeName): Field[] {
  return name.shapes.flatMap((shape) => shape.fields.filter((field) => !field.type));
}

/** `num` stands for whichever kind of number the caller passes. */
export function isNumericVariable(name: string): boolean {
  return name === 'num';
}

export function someType(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || partsOfType(type).some((inner) => someType(inner, test));
}

/** Gives one node for each name, made when it is first asked for. */
export function variablesBy(make: (name: string) => Node): (name: string) => Node {
  const nodes = new Map<string, Node>();
  return (name) => {
    const node = nodes.get(name) ?? make(name);
    nodes.set(name, node);
    return node;
  };
}
