import type { Call, Expression, Global } from '../../core/expression';
import { escape } from '../graph/flow';
import {
  acceptsCount,
  hasMark,
  isUnknown,
  kindOf,
  MARK,
  mostArguments,
  type Node,
  parameterAt,
  resolve,
  resultOf,
} from '../graph/node';
import { toType } from '../graph/to-type';
import { ruleFor } from '../rules';
import { question } from '../rules/predicates';
import { signatureFor } from '../rules/signature';
import { parametersOf, slipIn } from '../slips';
import { asPlaceholder, isLookUp, narrowedType } from './conditions';
import { infer } from './expression';
import type { Inference } from './inference';
import { type Application, argumentOf, Operand } from './operand';
import { isFalse, isNil, libraryGlobal, plainName, recordRole } from './syntax';

export function inferCall(inference: Inference, call: Call, hint: Node | undefined): Node {
  const { callee, span } = call;
  const global = libraryGlobal(callee);
  const name =
    callee.kind !== 'reference' ? undefined : global ? plainName(global) : callee.variable.name;
  const operands = call.operands.map((operand) => Operand.written(inference, operand));
  const application = { callee: { name, span: callee.span }, operands, span, hint };
  const result = global
    ? applyLibrary(inference, global, application, call)
    : applyUser(inference, call, application);
  for (const operand of operands) operand.type();

  const narrowed = narrowedType(inference, call);
  const mayChangeThings = global
    ? global.name.endsWith('!') || operands.some((operand) => kindOf(operand.type()) === 'function')
    : !isLookUp(inference, call);
  if (mayChangeThings) inference.narrowings.effects++;
  return narrowed ?? result;
}

export function applyLibrary(
  inference: Inference,
  global: Global,
  application: Application,
  call?: Call,
): Node {
  const result = ruleFor(plainName(global))?.(inference, application, global);
  if (result) {
    if (call)
      inference.types.set(
        call.callee,
        inference.graph.procedure(
          application.operands.map((operand) => operand.type()),
          result,
        ),
      );
    return result;
  }
  const procedure = signatureFor(inference, global, application.operands.length);
  if (call) inference.types.set(call.callee, procedure);
  return applyProcedure(inference, procedure, application, call);
}

function applyUser(inference: Inference, call: Call, application: Application): Node {
  const { callee } = call;
  const problemCount = inference.problems.length;
  const procedure = infer(inference, callee);
  const problem = inference.problems[problemCount];
  if (problem?.kind === 'unknown-name' && problem.span === callee.span) {
    inference.problems[problemCount] = { ...problem, slip: slipIn(call) };
  }
  const value = callee.kind === 'reference' ? inference.valueOf(callee.variable) : undefined;
  application.operands.forEach((operand, index) => {
    const parameter = parameterAt(procedure, index);
    if (!parameter) return;
    const { expression } = operand;
    // A procedure that takes anything may be a predicate, as `leaf?` is.
    if (kindOf(parameter) === 'any' && !hasMark(parameter, MARK.declared)) {
      question(inference, expression, operand.type(parameter), 'shape');
    } else if (recordRole(value) === 'construct' && isUnknown(parameter)) {
      if (isFalse(expression)) asPlaceholder(inference, operand.type());
      else if (isNil(expression)) inference.graph.mark(operand.type(), MARK.loose);
    }
  });
  return applyProcedure(inference, procedure, application, call);
}

export function applyProcedure(
  inference: Inference,
  callee: Node,
  application: Application,
  call?: Call,
): Node {
  const { graph } = inference;
  const { operands, span } = application;
  if (isUnknown(callee)) {
    if (call && slipIn(call)?.kind === 'infix') inference.environment.infixCalls.set(span, call);
    graph.link(
      resolve(callee),
      graph.procedure(
        operands.map(() => graph.unknown()),
        graph.unknown(),
      ),
      span,
    );
  }
  // An argument may widen the procedure itself, after which it has no parts to ask for.
  const procedure = { ...resolve(callee) };
  const { head } = procedure;
  if (head.kind !== 'function' || !acceptsCount(head, operands.length)) {
    refuseCall(inference, resolve(callee), application, call);
    operands.forEach((operand, index) => {
      operand.pass(graph.any(), argumentOf(application, index));
    });
    return graph.any();
  }

  // Procedures go last, so that a lambda's parameters have the types of the other arguments.
  const isLibrary = !call || libraryGlobal(call.callee) !== undefined;
  const parameters = operands.map((_, index) => parameterAt(procedure, index) ?? graph.any());
  const takesProcedure = parameters.map((parameter) => kindOf(parameter) === 'function');
  for (const isProcedure of [false, true]) {
    operands.forEach((operand, index) => {
      const parameter = parameters[index];
      if (!parameter || takesProcedure[index] !== isProcedure) return;
      if (isLibrary && isUnknown(parameter) && isFalse(operand.expression))
        asPlaceholder(inference, operand.type());
      operand.pass(parameter, argumentOf(application, index));
    });
  }
  return resultOf(procedure);
}

function refuseCall(
  inference: Inference,
  procedure: Node,
  { callee, operands, span }: Application,
  call: Call | undefined,
): void {
  const { head } = procedure;
  if (head.kind === 'any' || head.kind === 'never') return;
  if (!inference.settings.isTyped || hasMark(procedure, MARK.loose | MARK.mixed | MARK.tested)) {
    // A parameter's type is a guess from its other uses, and this one shows that the guess is wrong.
    const isParameter =
      call?.callee.kind === 'reference' && inference.parameters.has(call.callee.variable);
    if (isParameter) inference.graph.widen(procedure);
    else escape(inference.graph, procedure);
    return;
  }
  const slip = call && slipIn(call);
  if (head.kind !== 'function') {
    inference.report({
      kind: 'not-a-procedure',
      span: callee.span,
      found: toType(procedure),
      slip,
    });
    return;
  }
  const value =
    call?.callee.kind === 'reference' ? inference.valueOf(call.callee.variable) : call?.callee;
  inference.report({
    kind: 'argument-count',
    span,
    callee,
    count: operands.length,
    least: head.required,
    most: mostArguments(head),
    parameters: parametersOf(value),
    type: toType(procedure),
  });
}

/** The type of a built-in with a rule of its own, where a procedure of a known arity is expected. */
export function checkLibraryProcedure(
  inference: Inference,
  expression: Expression,
  expected: Node,
): Node | undefined {
  const global = libraryGlobal(expression);
  const { head, parts } = resolve(expected);
  if (!global || head.kind !== 'function' || head.optional > 0 || head.hasRest) return undefined;
  const name = plainName(global);
  const signature = resolve(signatureFor(inference, global, head.required));
  if (!ruleFor(name)) {
    inference.types.set(expression, signature);
    return signature;
  }
  if (signature.head.kind !== 'function' || !acceptsCount(signature.head, head.required)) {
    return undefined;
  }
  const { span } = expression;
  const parameters = parts.slice(0, -1);
  const operands = parameters.map((parameter) => Operand.implied(inference, parameter, span));
  const result = applyLibrary(inference, global, { callee: { name, span }, operands, span });
  const procedure = inference.graph.procedure(parameters, result);
  inference.types.set(expression, procedure);
  return procedure;
}
