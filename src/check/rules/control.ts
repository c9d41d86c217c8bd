/** The built-ins that call a procedure with arguments of their own making. */
import { BUILT_IN_TYPES } from '../../core/types';
import {
  acceptsCount,
  isNamed,
  isUnknown,
  kindOf,
  MARK,
  type Node,
  parameterAt,
  resolve,
  resultOf,
} from '../graph/node';
import { applyLibrary, applyProcedure } from '../infer/calls';
import type { Inference } from '../infer/inference';
import { type Application, argumentOf, Operand } from '../infer/operand';
import { libraryGlobal, libraryName } from '../infer/syntax';
import type { Rule } from '.';
import { numberRule } from './numbers';
import { takesSeveralSequences } from './signature';

export function controlRule(name: string): Rule | undefined {
  switch (name) {
    case 'values':
      return values;
    case 'call-with-values':
      return callWithValues;
    case 'call/cc':
    case 'call-with-current-continuation':
      return callWithContinuation;
    case 'apply':
      return apply;
    case 'partial':
      return partial;
    default:
      return undefined;
  }
}

function values({ graph }: Inference, { operands }: Application): Node {
  const nodes = operands.map((operand) => operand.type());
  const [only, second] = nodes;
  return only && !second
    ? only
    : graph.create({ kind: 'named', name: BUILT_IN_TYPES.Values }, nodes);
}

function callWithValues(inference: Inference, application: Application): Node | undefined {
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
function callWithContinuation(inference: Inference, application: Application): Node | undefined {
  const { graph } = inference;
  const [receiver, extra] = application.operands;
  if (!receiver || extra) return undefined;
  const result = graph.mark(graph.unknown(), MARK.mixed);
  const continuation = graph.mark(graph.procedure([result], graph.never()), MARK.loose);
  receiver.pass(graph.procedure([continuation], result), argumentOf(application, 0));
  return result;
}

function apply(inference: Inference, application: Application): Node | undefined {
  const { graph } = inference;
  const [procedure, ...leading] = application.operands;
  const last = leading.pop();
  if (!procedure || !last) return undefined;
  const element = graph.unknown();
  const name = libraryName(procedure.expression);
  const global = libraryGlobal(procedure.expression);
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
  const takeList = (marks: number): void => {
    last.pass(
      graph.list(graph.mark(element, marks), 0),
      argumentOf(application, leading.length + 1),
    );
  };

  if (
    global &&
    name !== undefined &&
    ['+', '*', '-', '/', 'max', 'min', 'gcd', 'lcm', 'append'].includes(name)
  ) {
    takeList(0);
    // The list may be empty, which leaves the leading operands alone or the operation's identity.
    const some = applyLibrary(inference, global, callWith(1));
    const mayBeNone =
      numberRule(name) && (leading.length > 0 || ['+', '*', 'gcd', 'lcm'].includes(name));
    if (mayBeNone)
      inference.mix(applyLibrary(inference, global, callWith(0)), some, application.span);
    return some;
  }

  const { head } = procedure.type();
  if (head.kind !== 'function' || (name !== undefined && takesSeveralSequences(name))) {
    if (head.kind !== 'function' && head.kind !== 'unknown')
      applyProcedure(inference, procedure.type(), callWith(0));
    // Nothing says how many arguments it gets, so nothing can be said of them.
    if (head.kind === 'unknown') graph.widen(procedure.type());
    takeList(MARK.mixed);
    for (const operand of [procedure, ...callWith(1).operands])
      operand.pass(graph.any(), argumentOf(application, 0));
    return graph.any();
  }
  const count = Math.max(0, head.required + head.optional + Number(head.hasRest) - leading.length);
  // The elements go to different parameters, which is how a list stands in for a tuple.
  takeList(count > 1 && !head.hasRest ? MARK.mixed : 0);
  const result = applyProcedure(
    inference,
    procedure.type(),
    callWith(Math.max(count, Number(head.hasRest))),
  );
  return result;
}

function partial(inference: Inference, application: Application): Node | undefined {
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
    operand.pass(parameterAt(whole, index) ?? graph.any(), { kind: 'argument', callee, index });
  });
  const fixed = head.required + head.optional;
  const required = Math.max(0, head.required - given.length);
  const optional = Math.max(0, fixed - given.length - required);
  const parameters = whole.parts.slice(Math.min(given.length, fixed), -1);
  return graph.create({ ...head, required, optional }, [...parameters, resultOf(whole)]);
}
