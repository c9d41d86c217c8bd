/** The library's declared types, and what a declaration cannot say about them. */
import type { Global } from '../../core/expression';
import { type FunctionType, partsOfType, printType } from '../../core/print-type';
import type { Traits } from '../../core/traits';
import { BUILT_IN_TYPES, type Type } from '../../core/types';
import { fromType, isNumericVariable, someType, variablesBy } from '../graph/from-type';
import { FACT, kindOf, type Node, resolve, resultOf } from '../graph/node';
import { named } from '../graph/to-type';
import { applyProcedure } from '../infer/calls';
import type { Inference } from '../infer/inference';
import type { Application } from '../infer/operand';
import { license } from '../leniencies/licences';

/** These rules must see a call, and the signatures beside them are only a guide for the reader. */
const NEEDS_CALL: readonly Traits['typed'][] = ['apply', 'receive-values', 'partial'];

export function fitsSignature({ library }: Inference, global: Global, count: number): boolean {
  const type = library.typeOf(global);
  return type?.kind === 'function' && takesCount(type, count);
}

export function takesCount({ required, optional, rest }: FunctionType, count: number): boolean {
  return count >= required.length && (!!rest || count <= required.length + optional.length);
}

export function typeOfLibraryValue(inference: Inference, global: Global): Node {
  const type = inference.library.typeOf(global);
  const { typed, 'shares-list': takesAnySequence } = inference.library.traitsOf(global);
  if (!type || NEEDS_CALL.includes(typed) || (typed === 'sort' && takesAnySequence))
    return inference.graph.any();
  return readSignature(inference, global, type);
}

/** The type of a built-in when it is called with `count` arguments. */
export function signatureFor(inference: Inference, global: Global, count: number): Node {
  const { library } = inference;
  if (library.traitsOf(global)['makes-tuples'] && count > 0) {
    const parts = Array.from({ length: count }, () => inference.graph.unknown());
    return inference.graph.procedure(
      parts,
      inference.graph.named(library.tuple(count).type, ...parts),
    );
  }
  const type = library.typeOf(global);
  const traits = library.traitsOf(global);
  if (type?.kind !== 'function' || !(traits['takes-sequences'] ?? traits['repeats-optional']))
    return typeOfLibraryValue(inference, global);
  return readSignature(inference, global, forCount(type, traits, count));
}

/** A signature with the further parameters that a built-in's traits give it for so many arguments. */
export function forCount(type: FunctionType, traits: Traits, count: number): FunctionType {
  const extra = count - type.required.length;
  if (traits['takes-sequences']) return withSequences(type, extra);
  if (!traits['repeats-optional']) return type;
  const groups = Math.max(0, Math.ceil(extra / type.optional.length));
  const repeated = Array.from({ length: groups }, () => type.optional).flat();
  return { ...type, required: [...type.required, ...repeated], optional: [] };
}

export function readSignature(inference: Inference, global: Global, type: Type): Node {
  const { graph } = inference;
  const traits = inference.library.traitsOf(global);
  const variable = variablesBy((name) => {
    if (isNumericVariable(name)) return graph.number(mayLackNumbers(type) ? FACT.exact : 0);
    return traits.lenient && name === 'a'
      ? license(graph, graph.unknown(), traits.lenient)
      : graph.unknown();
  });
  if (type.kind !== 'function') return fromType(graph, type, { source: 'signature', variable });

  const shared = new Map<string, Node>();
  const share = (inner: Type & { kind: 'named' }, build: () => Node): Node => {
    const isList = inner.name === BUILT_IN_TYPES.List;
    if (isList ? !traits['shares-list'] : inner.name !== BUILT_IN_TYPES.Pair) return build();
    const key = printType(inner);
    const node = shared.get(key) ?? build();
    // It is a result too, and so may hold what its type says.
    if (shared.has(key)) graph.addFacts(node, isList ? FACT.emptyList | FACT.pair : FACT.pair);
    shared.set(key, node);
    return node;
  };
  const procedure = fromType(graph, type, { source: 'signature', variable, share });
  refine(inference, traits, type, procedure);
  return procedure;
}

/** A variable that occurs once takes anything as a parameter, and is never made as a result. */
function refine({ graph }: Inference, traits: Traits, type: FunctionType, procedure: Node): void {
  partsOfType(type)
    .slice(0, -1)
    .forEach((parameter, index) => {
      const node = resolve(procedure.parts[index] ?? procedure);
      if (isLoneVariable(parameter, type)) graph.link(node, graph.sink());
      else if (parameter.kind === 'function' && isLoneVariable(parameter.result, type))
        graph.link(resultOf(node), graph.sink());
      // A parameter object is a procedure that holds its result.
      const isHolder =
        parameter.kind === 'named'
          ? parameter.arguments.length > 0
          : parameter.kind === 'function' && index === 0 && parameter.required.length === 0;
      if (traits.mutates && isHolder) graph.update(node, { isWritten: true });
    });
  if (isLoneVariable(type.result, type) && kindOf(resultOf(procedure)) === 'unknown')
    graph.link(resultOf(procedure), graph.never());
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

/** Checks a call against the built-in's signature, with some parts of that replaced. */
export function applyAs(
  inference: Inference,
  application: Application,
  global: Global,
  changes: (signature: FunctionType) => Partial<FunctionType>,
): Node | undefined {
  const signature = inference.library.typeOf(global);
  if (signature?.kind !== 'function') return undefined;
  const type = { ...signature, ...changes(signature) };
  return applyProcedure(inference, readSignature(inference, global, type), application);
}
