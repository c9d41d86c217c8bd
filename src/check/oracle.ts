import { Builder } from '../core/builder';
import type { Expression } from '../core/expression';
import type { Library } from '../core/library';
import type { Inferred, TypeHead, TypeOracle } from '../core/oracle';
import { mapChildren } from '../core/traverse';
import { BUILT_IN_TYPES, type Shape, type Type, type TypeName } from '../core/types';
import { NOWHERE } from '../diagnostics/span';
import { TypeEnvironment } from './environment';
import { Flow } from './graph/flow';
import { fromType, isNumericVariable, variablesBy } from './graph/from-type';
import {
  ANY_NUMBER,
  FACT,
  isCertainlyFloat,
  isList,
  isOptional,
  kindOf,
  type Node,
  resolve,
  resultOf,
  wantsFloat,
  wantsInteger,
} from './graph/node';
import { monomorphic } from './graph/scheme';
import { exceeds } from './graph/shape';
import { named, toType } from './graph/to-type';
import { infer } from './infer/expression';
import { Inference } from './infer/inference';
import { fieldOf } from './infer/records';
import { survey } from './survey';

/**
 * Answers a front end with the checker's own rules and solver, for one input. Its graph is its own,
 * so nothing that it learns reaches the session, and nobody hears of the problems that it finds.
 */
export class Oracle implements TypeOracle {
  private readonly environment = new TypeEnvironment();
  private readonly graph = this.environment.graph;
  private readonly inference: Inference;
  private readonly known = new Map<Expression, Node>();

  constructor(library: Library) {
    const settings = { isTyped: true, allowsForwardReferences: true, notation: undefined };
    this.inference = new Inference(
      library,
      this.environment,
      survey([], library),
      settings,
      new Map(),
    );
  }

  typeOf(expression: Expression): Node {
    const type = this.known.get(expression) ?? infer(this.inference, this.withoutKnown(expression));
    this.known.set(expression, type);
    return type;
  }

  assume<Given extends Expression>(expression: Given, type: Inferred): Given {
    this.known.set(expression, nodeOf(type));
    return expression;
  }

  expect(actual: Inferred, expected: Inferred): boolean {
    const [from, to] = [nodeOf(actual), nodeOf(expected)];
    // The checker puts a cast here, which leaves both types as they are.
    if (kindOf(from) === 'any' && kindOf(to) !== 'unknown') return true;
    if (kindOf(to) === 'any') return true;
    let agrees = true;
    const { largestType } = this.inference;
    const onConflict = (): void => void (agrees = false);
    new Flow(this.graph, { canCheck: false, largestType, span: NOWHERE, onConflict }).pass(
      from,
      to,
    );
    return agrees;
  }

  fits(actual: Inferred, expected: Inferred): boolean {
    const numbers = [nodeOf(actual), nodeOf(expected)].map(numberName);
    if (numbers.includes(BUILT_IN_TYPES.Int) && numbers.includes(BUILT_IN_TYPES.Float))
      return false;
    const transaction = this.environment.begin();
    try {
      return this.expect(actual, expected);
    } finally {
      transaction.rollBack();
    }
  }

  reaches(source: Inferred, target: Inferred): boolean {
    const reached = new Set([nodeOf(source)]);
    for (const node of reached) for (const edge of node.outgoing) reached.add(edge.target);
    return reached.has(nodeOf(target));
  }

  unknown(): Node {
    return this.graph.unknown();
  }

  procedure(parameters: readonly Inferred[], result: Inferred): Node {
    return this.graph.procedure(parameters.map(nodeOf), nodeOf(result));
  }

  instantiate(type: Type): Node {
    const { graph } = this;
    const variable = variablesBy((name) =>
      isNumericVariable(name.replace(/^_/, '')) ? graph.number(ANY_NUMBER) : graph.unknown(),
    );
    return fromType(graph, type, { source: 'declaration', variable });
  }

  generalise(type: Inferred): Type {
    const node = nodeOf(type);
    return exceeds(node, this.inference.largestType) ? named(BUILT_IN_TYPES.Any) : toType(node);
  }

  headOf(type: Inferred): TypeHead {
    const node = nodeOf(type);
    const { head, parts } = node;
    const as = (name: TypeName, given = parts): TypeHead => ({
      kind: 'named',
      name,
      arguments: given,
    });
    switch (head.kind) {
      case 'unknown':
      case 'never':
      case 'rigid':
        return { kind: 'unknown' };
      case 'any':
        return as(BUILT_IN_TYPES.Any);
      case 'number':
        return as(numberName(node) ?? BUILT_IN_TYPES.Number);
      case 'true':
      case 'or-false':
        return isOptional(node) ? as(BUILT_IN_TYPES.OrFalse) : as(BUILT_IN_TYPES.Bool, []);
      case 'pair':
        return isList(node) ? as(BUILT_IN_TYPES.List, parts.slice(0, 1)) : as(BUILT_IN_TYPES.Pair);
      case 'sequence':
        return as(BUILT_IN_TYPES.Seq);
      case 'indexed':
        return as(BUILT_IN_TYPES.Indexed);
      case 'named':
        return as(head.name);
      case 'function': {
        const fixed = head.required + head.optional;
        return {
          kind: 'function',
          required: parts.slice(0, head.required),
          optional: parts.slice(head.required, fixed),
          rest: head.hasRest ? parts[fixed] : undefined,
          result: resultOf(node),
        };
      }
    }
  }

  fieldsOf(owner: Inferred, shape: Shape): Node[] {
    return shape.fields.map((_, index) => fieldOf(this.inference, nodeOf(owner), shape, index));
  }

  /** Each part that has a type becomes a variable of that type. A built-in stays, for its rule. */
  private withoutKnown(expression: Expression): Expression {
    return mapChildren(expression, (part) => {
      const type = this.known.get(part);
      const isBuiltIn =
        part.kind === 'reference' &&
        part.variable.kind === 'global' &&
        part.variable.origin === 'library';
      if (
        part.kind === 'constant' ||
        (isBuiltIn && expression.kind === 'call' && part === expression.callee)
      ) {
        return part;
      }
      if (!type) return this.withoutKnown(part);
      const build = new Builder(part.span);
      const standIn = build.local('known');
      this.inference.schemes.set(standIn, monomorphic(resolve(type)));
      return build.reference(standIn);
    });
  }
}

function nodeOf(type: Inferred): Node {
  return resolve(type as Node);
}

function numberName(node: Node): TypeName | undefined {
  if (node.head.kind !== 'number') return undefined;
  if (wantsInteger(node) || node.facts === FACT.exact) return BUILT_IN_TYPES.Int;
  return wantsFloat(node) || isCertainlyFloat(node.facts) ? BUILT_IN_TYPES.Float : undefined;
}
