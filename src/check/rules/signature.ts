/** The library's declared types, and what a declaration cannot say about them. */
import type { Global } from '../../core/expression';
import { type FunctionType, partsOfType, printType } from '../../core/print-type';
import { BUILT_IN_TYPES, type Type } from '../../core/types';
import { NOWHERE } from '../../diagnostics/span';
import { fromType, isNumericVariable, someType, variablesBy } from '../graph/from-type';
import { FACT, kindOf, MARK, type Node, resolve, resultOf } from '../graph/node';
import { named } from '../graph/to-type';
import type { Inference } from '../infer/inference';
import { plainName } from '../infer/syntax';

/** These take further sequences, and their procedure an argument from each. */
const SEVERAL_SEQUENCES: ReadonlySet<string> = new Set([
  'map',
  'map!',
  'map-in-order',
  'for-each',
  'append-map',
  'append-map!',
  'filter-map',
  'fold',
  'fold-left',
  'fold-right',
  'any',
  'every',
  'count',
  'list-index',
  'vector-map',
  'vector-for-each',
  'string-map',
  'string-for-each',
]);

/** These give back their list or a tail of it, so what is known of the one holds of the other. */
const SHARING: ReadonlySet<string> = new Set([
  'append',
  'append!',
  'append-reverse',
  'append-reverse!',
  'list-copy',
  'list-tail',
  'drop',
  'drop-while',
  'take-right',
  'last-pair',
  'memq',
  'memv',
  'member',
  'find-tail',
  'sort',
  'sort!',
]);

/** The variable of each whose uses need not agree: a key of another type is merely not found. */
const MIXED_VARIABLE: Readonly<Record<string, string>> = {
  memq: 'a',
  memv: 'a',
  member: 'a',
  assq: 'a',
  assv: 'a',
  assoc: 'a',
  delete: 'a',
  'in?': 'a',
  list: 'a',
  vector: 'a',
  zip: 'a',
  'call/cc': 'a',
  'call-with-current-continuation': 'a',
  '%guard': 'a',
  'with-exception-handler': 'a',
};

/** As values, these are typed by rules that need to see a call. */
const UNTYPED_AS_VALUES: ReadonlySet<string> = new Set([
  'apply',
  'call-with-values',
  'partial',
  'sort',
  'sort!',
]);

export function takesSeveralSequences(name: string): boolean {
  return SEVERAL_SEQUENCES.has(name);
}

export function typeOfLibraryValue(inference: Inference, global: Global): Node {
  const type = declaredType(inference, global);
  const name = plainName(global);
  if (!type || UNTYPED_AS_VALUES.has(name)) return inference.graph.any();
  return readSignature(inference, name, type);
}

/** The type of a built-in when it is called with `count` arguments. */
export function signatureFor(inference: Inference, global: Global, count: number): Node {
  const type = declaredType(inference, global);
  const name = plainName(global);
  if (type?.kind !== 'function' || !SEVERAL_SEQUENCES.has(name))
    return typeOfLibraryValue(inference, global);
  return readSignature(inference, name, withSequences(type, count - type.required.length));
}

function declaredType({ library }: Inference, global: Global): Type | undefined {
  const type = library.typeOf(global);
  if (type?.kind !== 'function' || (global.name !== 'any' && global.name !== 'every')) return type;
  // These give the predicate's own value, and `every` gives `#t` for an empty list.
  const [predicate, ...others] = type.required;
  if (predicate?.kind !== 'function') return type;
  const answer = named(BUILT_IN_TYPES.OrFalse, { kind: 'variable', name: 'answer' });
  return { ...type, required: [{ ...predicate, result: answer }, ...others], result: answer };
}

export function readSignature(inference: Inference, name: string, type: Type): Node {
  const { graph } = inference;
  const variable = variablesBy((variableName) => {
    if (isNumericVariable(variableName)) return graph.number(mayLackNumbers(type) ? FACT.exact : 0);
    return graph.mark(
      graph.unknown(),
      Object.hasOwn(MIXED_VARIABLE, name) && MIXED_VARIABLE[name] === variableName ? MARK.mixed : 0,
    );
  });
  if (type.kind !== 'function') return fromType(graph, type, { source: 'signature', variable });

  const shared = new Map<string, Node>();
  const share = (inner: Type & { kind: 'named' }, build: () => Node): Node => {
    const isAlias =
      inner.name === BUILT_IN_TYPES.List ? SHARING.has(name) : inner.name === BUILT_IN_TYPES.Pair;
    if (!isAlias) return build();
    const key = printType(inner);
    const node = shared.get(key) ?? build();
    // It is a result too, and so may hold what its type says.
    if (shared.has(key))
      graph.addFacts(
        node,
        inner.name === BUILT_IN_TYPES.List ? FACT.emptyList | FACT.pair : FACT.pair,
      );
    shared.set(key, node);
    return node;
  };
  const procedure = fromType(graph, type, { source: 'signature', variable, share });
  refine(inference, name, type, procedure);
  return procedure;
}

function refine(inference: Inference, name: string, type: FunctionType, procedure: Node): void {
  const { graph } = inference;
  const ignore = (node: Node): void => {
    graph.link(resolve(node), graph.mark(graph.any(), MARK.ignored));
  };
  const isWriter = name.endsWith('!') || name === '%parameter-binding';
  partsOfType(type)
    .slice(0, -1)
    .forEach((parameter, index) => {
      const node = resolve(procedure.parts[index] ?? procedure);
      if (isLoneVariable(parameter, type)) ignore(node);
      else if (parameter.kind === 'function' && isLoneVariable(parameter.result, type))
        ignore(resultOf(node));
      const canHold =
        parameter.kind === 'named'
          ? parameter.arguments.length > 0
          : name === '%parameter-binding' && index === 0;
      if (isWriter && canHold) graph.mark(node, MARK.written);
    });
  if (hasFreeResult(type) && kindOf(resultOf(procedure)) === 'unknown')
    graph.link(resultOf(procedure), graph.never());
  if (name === 'every') inference.mix(graph.boolean(), resultOf(procedure), NOWHERE);
}

/** Whether its result is a variable that no argument decides, so that it cannot return. */
export function hasFreeResult(type: Type): boolean {
  return type.kind === 'function' && isLoneVariable(type.result, type);
}

function isLoneVariable(candidate: Type, whole: Type): boolean {
  if (candidate.kind !== 'variable' || isNumericVariable(candidate.name)) return false;
  const count = (type: Type): number =>
    type.kind === 'variable'
      ? Number(type.name === candidate.name)
      : partsOfType(type).reduce((sum, inner) => sum + count(inner), 0);
  return count(whole) === 1;
}

/** Whether every `num` argument can be left out, as in `(iota 3)`, whose elements are then exact. */
function mayLackNumbers(type: Type): boolean {
  const isNumeric = (inner: Type): boolean =>
    inner.kind === 'variable' && isNumericVariable(inner.name);
  return (
    type.kind === 'function' && !type.required.some((parameter) => someType(parameter, isNumeric))
  );
}

/** From `(-> (-> a b) (List a) (List b))` and 1, makes `(-> (-> a a1 b) (List a) (List a1) (List b))`. */
function withSequences(type: FunctionType, extra: number): FunctionType {
  const [procedure, ...others] = type.required;
  const sequence = others.at(-1);
  if (extra <= 0 || procedure?.kind !== 'function' || sequence?.kind !== 'named') return type;
  const [element] = sequence.arguments;
  const elements = Array.from({ length: extra }, (_, index): Type =>
    element ? { kind: 'variable', name: `element${index}` } : named(BUILT_IN_TYPES.Char),
  );
  const isElement = (inner: Type): boolean =>
    inner.kind === 'variable' && element?.kind === 'variable' && inner.name === element.name;
  const place = Math.max(0, procedure.required.findIndex(isElement)) + 1;
  return {
    ...type,
    required: [
      { ...procedure, required: procedure.required.toSpliced(place, 0, ...elements) },
      ...others,
      ...elements.map((inner) => (element ? named(sequence.name, inner) : sequence)),
    ],
  };
}
