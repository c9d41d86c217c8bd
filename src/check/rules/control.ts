/** The built-ins that call a procedure with arguments of their own making. */
import type { Expression } from '../../core/expression';
import { walk } from '../../core/traverse';
import { BUILT_IN_TYPES } from '../../core/types';
import {
  acceptsCount,
  isNamed,
  isUnknown,
  kindOf,
  type Node,
  parameterAt,
  part,
  payloadOf,
  resolve,
  resultOf,
} from '../graph/node';
import { applyLibrary, applyProcedure } from '../infer/calls';
import type { Inference } from '../infer/inference';
import { Join } from '../infer/join';
import { type Application, argumentOf, Operand } from '../infer/operand';
import { isFalse, libraryGlobal, libraryName } from '../infer/syntax';
import { license, licenseContext } from '../leniencies/licences';
import type { Rule } from '.';
import { fitsSignature, signatureFor } from './signature';

export function values({ graph }: Inference, { operands }: Application): Node {
  const nodes = operands.map((operand) => operand.type());
  const [only, second] = nodes;
  return only && !second
    ? only
    : graph.create({ kind: 'named', name: BUILT_IN_TYPES.Values }, nodes);
}

export function callWithValues(inference: Inference, application: Application): Node | undefined {
  const { graph } = inference;
  const [producer, consumer, extra] = application.operands;
  if (!producer || !consumer || extra) return undefined;
  const [clause, another] =
    consumer.expression?.kind === 'lambda' ? consumer.expression.clauses : [];
  const count = clause && !another && !clause.rest ? clause.parameters.length : undefined;
  const parts =
    count === undefined || count === 1
      ? undefined
      : Array.from({ length: count }, () => graph.unknown());
  const produced = parts
    ? graph.create({ kind: 'named', name: BUILT_IN_TYPES.Values }, parts)
    : graph.unknown();
  producer.pass(graph.procedure([], produced), argumentOf(application, 0));

  const isSeveral = isNamed(produced, BUILT_IN_TYPES.Values);
  if (count === undefined && (isUnknown(produced) || kindOf(produced) === 'any')) {
    consumer.pass(graph.any(), argumentOf(application, 1));
    return graph.any();
  }
  const result = graph.unknown();
  consumer.pass(
    graph.procedure(parts ?? (isSeveral ? resolve(produced).parts : [produced]), result),
    argumentOf(application, 1),
  );
  return result;
}

/** The continuation does not return, so each call of it fits wherever it stands. */
export function callWithContinuation(
  inference: Inference,
  application: Application,
): Node | undefined {
  const { graph } = inference;
  const [receiver, extra] = application.operands;
  if (!receiver || extra) return undefined;
  const mayFail = escapesWithFalse(inference, receiver.expression);
  const returned = wayOut(inference, application);
  const escaped = wayOut(inference, application, mayFail ? graph.optional() : graph.unknown());
  const continuation = license(graph, graph.procedure([escaped], graph.never()), 'continuation');
  receiver.pass(graph.procedure([continuation], returned), argumentOf(application, 0));
  return joinWaysOut(inference, application, [returned, escaped]);
}

/** `guard`, whose handler gives the body of the clause that applies as a thunk. */
export function guard(inference: Inference, application: Application): Node | undefined {
  const { graph } = inference;
  const [body, handler] = application.operands;
  if (!body || !handler) return undefined;
  const [returned, handled] = [wayOut(inference, application), wayOut(inference, application)];
  body.pass(graph.procedure([], returned), argumentOf(application, 0));
  const clause = graph.procedure([], handled);
  handler.pass(graph.procedure([graph.any()], clause), argumentOf(application, 1));
  return joinWaysOut(inference, application, [returned, handled]);
}

function wayOut({ graph }: Inference, { hint }: Application, node = graph.unknown()): Node {
  return licenseContext(graph, license(graph, node, 'escape', 'escape-token'), hint);
}

function joinWaysOut(inference: Inference, application: Application, ways: readonly Node[]): Node {
  const join = new Join(inference, application.hint);
  for (const node of ways) join.addOutcome(node, resolve(node).cause ?? application.span);
  return join.finish(wayOut(inference, application));
}

function escapesWithFalse({ library }: Inference, receiver: Expression | undefined): boolean {
  const continuation = receiver?.kind === 'lambda' && receiver.clauses[0]?.parameters[0];
  if (!continuation) return false;
  let isFound = false;
  walk(receiver, (call) => {
    if (call.kind !== 'call' || call.callee.kind !== 'reference') return;
    isFound ||= call.callee.variable === continuation && isFalse(library, call.operands[0]);
  });
  return isFound;
}

/** A converter may give another type than it takes. */
export const parameter: Rule = (inference, application, global) => {
  if (application.operands.length !== 2) return undefined;
  const signature = signatureFor(inference, global, 2);
  license(inference.graph, part(signature, 0), 'converter');
  return applyProcedure(inference, signature, application);
};

/** A promise is given back as it is, so the result is exact only for what is surely none. */
export function promise({ graph }: Inference, { operands }: Application): Node | undefined {
  const [operand, extra] = operands;
  if (!operand || extra) return undefined;
  const { Promise } = BUILT_IN_TYPES;
  const value = payloadOf(operand.type());
  if (isNamed(value, Promise) || isUnknown(value) || kindOf(value) === 'rigid') return undefined;
  return graph.named(Promise, operand.type());
}

export function apply(inference: Inference, application: Application): Node | undefined {
  const { graph } = inference;
  const [procedure, ...leading] = application.operands;
  const last = leading.pop();
  if (!procedure || !last) return undefined;
  const element = graph.unknown();
  const name = libraryName(procedure.expression);
  const global = libraryGlobal(procedure.expression);
  const traits = global ? inference.library.traitsOf(global) : {};
  const callWith = (count: number): Application => ({
    callee: {
      name:
        procedure.expression?.kind === 'reference'
          ? (name ?? procedure.expression.variable.name)
          : undefined,
      span: procedure.span,
    },
    operands: [
      ...leading,
      ...Array.from({ length: count }, () => Operand.implied(inference, element, last.span)),
    ],
    span: application.span,
  });
  const takeList = (mayMix: boolean): void => {
    if (mayMix) license(graph, element, 'variadic');
    last.pass(graph.list(element, 0), argumentOf(application, leading.length + 1));
  };

  const isNumeric = traits.typed === 'arithmetic' || traits.typed === 'division';
  const folds = isNumeric || traits.typed === 'append';
  if (global && folds && fitsSignature(inference, global, Infinity)) {
    takeList(false);
    // The list may be empty, which leaves the leading operands alone or the operation's identity.
    const some = applyLibrary(inference, global, callWith(1));
    if (isNumeric && fitsSignature(inference, global, leading.length))
      inference.mix(applyLibrary(inference, global, callWith(0)), some, application.span);
    return some;
  }

  const { head } = procedure.type();
  if (head.kind !== 'function' || head.keys || traits['takes-sequences']) {
    if (head.kind !== 'function' && head.kind !== 'unknown')
      applyProcedure(inference, procedure.type(), callWith(0));
    // Nothing says how many arguments it gets, so nothing can be said of them.
    if (head.kind === 'unknown') graph.widen(procedure.type());
    takeList(true);
    for (const operand of [procedure, ...callWith(1).operands])
      operand.pass(graph.any(), argumentOf(application, 0));
    return graph.any();
  }
  const count = Math.max(0, head.required + head.optional + Number(head.hasRest) - leading.length);
  // The elements go to different parameters, which is how a list stands in for a tuple.
  takeList(count > 1 && !head.hasRest);
  const result = applyProcedure(
    inference,
    procedure.type(),
    callWith(Math.max(count, Number(head.hasRest))),
  );
  return result;
}

export function partial(inference: Inference, application: Application): Node | undefined {
  const { graph } = inference;
  const [procedure, ...given] = application.operands;
  if (!procedure) return undefined;
  const whole = { ...procedure.type() };
  const { head } = whole;
  const name = libraryName(procedure.expression);
  const callee = { name, span: procedure.span };
  if (head.kind !== 'function' || !acceptsCount(head, Math.max(given.length, head.required))) {
    if (head.kind === 'unknown') graph.widen(procedure.type());
    return applyProcedure(inference, procedure.type(), { ...application, callee, operands: given });
  }
  given.forEach((operand, index) => {
    operand.pass(
      parameterAt(whole, index) ?? graph.any(),
      argumentOf({ ...application, callee }, index),
    );
  });
  const fixed = head.required + head.optional;
  const required = Math.max(0, head.required - given.length);
  const optional = Math.max(0, fixed - given.length - required);
  const parameters = whole.parts.slice(Math.min(given.length, fixed), -1);
  return graph.create({ ...head, required, optional }, [...parameters, resultOf(whole)]);
}

/** The last procedure may take any arguments, and each of the others takes the next one's result. */
export function compose(inference: Inference, application: Application): Node {
  const { graph } = inference;
  const { operands } = application;
  const first = operands.at(-1);
  const inner = first && kindOf(first.type()) === 'function' ? { ...first.type() } : undefined;
  const start = inner ? resultOf(inner) : graph.unknown();
  const result = operands.slice(0, inner && -1).reduceRight((argument, operand, index) => {
    const next = graph.unknown();
    const values = isNamed(argument, BUILT_IN_TYPES.Values) ? resolve(argument).parts : [argument];
    operand.pass(graph.procedure(values, next), argumentOf(application, index));
    return next;
  }, start);
  if (!inner) return graph.procedure([start], result);
  return graph.create(inner.head, [...inner.parts.slice(0, -1), result]);
}
