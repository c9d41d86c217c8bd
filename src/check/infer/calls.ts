import { splitSignature } from '../../core/classes';
import type { Call, Expression, Global } from '../../core/expression';
import { escape } from '../graph/flow';
import {
  acceptsCount,
  isAnything,
  isDeclared,
  isEmptyList,
  isUnknown,
  kindOf,
  mostArguments,
  type Node,
  parameterAt,
  resolve,
  resultOf,
} from '../graph/node';
import { toType } from '../graph/to-type';
import { asPlaceholder, license } from '../leniencies/licences';
import { findLeniency } from '../leniencies/rules';
import { question } from '../leniencies/type-tests';
import { ruleFor } from '../rules';
import { versionFor } from '../rules/numbers';
import { signatureFor } from '../rules/signature';
import { parametersOf, slipIn } from '../slips';
import { noteUnknownOperator } from '../unknown-operators';
import { isLookUp, narrowedType } from './conditions';
import { infer } from './expression';
import type { Inference } from './inference';
import { passKeywords } from './keywords';
import { type Application, argumentOf, Operand } from './operand';
import { isFalse, libraryGlobal, plainName, recordRole } from './syntax';
import { namesDivergent } from './variables';

export function inferCall(inference: Inference, call: Call, hint: Node | undefined): Node {
  const { callee, span } = call;
  const builtIn = unconstrainedBuiltIn(inference, callee);
  const global = builtIn && versionFor(inference, call, builtIn);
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
    ? inference.library.traitsOf(global).mutates ||
      operands.some((operand) => kindOf(operand.type()) === 'function')
    : !isLookUp(inference, call);
  if (mayChangeThings) inference.narrowings.effects++;
  return narrowed ?? result;
}

/** A built-in with constraints needs dictionaries, and so is checked as the user's variables are. */
function unconstrainedBuiltIn({ library }: Inference, expression: Expression): Global | undefined {
  const global = libraryGlobal(expression);
  const type = global && library.typeOf(global);
  return type && splitSignature(type).type !== type ? undefined : global;
}

export function applyLibrary(
  inference: Inference,
  global: Global,
  application: Application,
  call?: Call,
): Node {
  const result = ruleFor(inference.library, global)?.(inference, application, global);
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
  const { graph } = inference;
  const { callee } = call;
  const problemCount = inference.problems.length;
  const procedure = infer(inference, callee);
  const problem = inference.problems[problemCount];
  if (problem?.kind === 'unknown-name' && problem.span === callee.span) {
    inference.problems[problemCount] = { ...problem, slip: slipIn(call) };
  }
  noteUnknownOperator(inference, call);
  const value = callee.kind === 'reference' ? inference.valueOf(callee.variable) : undefined;
  application.operands.forEach((operand, index) => {
    const parameter = parameterAt(procedure, index);
    if (!parameter) return;
    const { expression } = operand;
    // A procedure that takes anything may be a predicate, as `leaf?` is.
    if (kindOf(parameter) === 'any' && !isDeclared(parameter)) {
      question(inference, expression, operand.type(parameter), 'shape');
    } else if (recordRole(value) === 'construct' && isUnknown(parameter)) {
      if (isEmptyList(operand.type())) license(graph, parameter, 'initial-value');
    }
  });
  const result = applyProcedure(inference, procedure, application, call);
  return namesDivergent(inference, callee) ? graph.never() : result;
}

export function applyProcedure(
  inference: Inference,
  callee: Node,
  application: Application,
  call?: Call,
): Node {
  const { graph } = inference;
  const { span } = application;
  if (isUnknown(callee)) {
    if (call && slipIn(call)?.kind === 'infix') inference.environment.infixCalls.set(span, call);
    graph.link(
      resolve(callee),
      graph.procedure(
        application.operands.map(() => graph.unknown()),
        graph.unknown(),
      ),
      span,
    );
  }
  // An argument may widen the procedure itself, after which it has no parts to ask for.
  const procedure = { ...resolve(callee) };
  const { head } = procedure;
  const operands =
    head.kind === 'function'
      ? passKeywords(inference, procedure, head, application)
      : application.operands;
  if (head.kind !== 'function' || !acceptsCount(head, operands.length)) {
    refuseCall(inference, resolve(callee), { ...application, operands }, call);
    operands.forEach((operand, index) => {
      operand.pass(graph.any(), argumentOf(application, index));
    });
    return graph.any();
  }

  // Procedures go last, so that a lambda's parameters have the types of the other arguments.
  const parameters = operands.map((_, index) => parameterAt(procedure, index) ?? graph.any());
  const takesProcedure = parameters.map((parameter) => kindOf(parameter) === 'function');
  for (const isProcedure of [false, true]) {
    operands.forEach((operand, index) => {
      const parameter = parameters[index];
      if (!parameter || takesProcedure[index] !== isProcedure) return;
      if (isUnknown(parameter) && isFalse(inference.library, operand.expression))
        asPlaceholder(graph, operand.type());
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
  const { graph, settings } = inference;
  const { head } = procedure;
  if (isAnything(procedure) || head.kind === 'never') return;
  const expected = graph.procedure([], graph.unknown());
  const ruling = findLeniency(
    { actual: procedure, expected },
    { span, expectation: { kind: 'result' } },
  );
  if (settings.isTyped && !ruling?.isSilent) {
    const common = { leniency: ruling?.leniency, type: toType(procedure) };
    const value =
      call?.callee.kind === 'reference' ? inference.valueOf(call.callee.variable) : call?.callee;
    inference.report(
      head.kind === 'function'
        ? {
            kind: 'argument-count',
            span,
            callee,
            count: operands.length,
            least: head.required,
            most: mostArguments(head),
            parameters: parametersOf(value),
            ...common,
          }
        : {
            kind: 'not-a-procedure',
            span: callee.span,
            found: common.type,
            slip: call && slipIn(call),
            leniency: common.leniency,
          },
    );
    if (!ruling) return;
  }
  // A parameter's type is a guess from its other uses, and this one shows that the guess is wrong.
  const isParameter =
    call?.callee.kind === 'reference' && inference.parameters.has(call.callee.variable);
  if (isParameter) graph.widen(procedure);
  else escape(graph, procedure);
}

/** The type of a built-in with a rule of its own, where a procedure of a known arity is expected. */
export function checkLibraryProcedure(
  inference: Inference,
  expression: Expression,
  expected: Node,
): Node | undefined {
  const global = unconstrainedBuiltIn(inference, expression);
  const { head, parts } = resolve(expected);
  if (!global || head.kind !== 'function' || head.optional > 0 || head.hasRest) return undefined;
  const name = plainName(global);
  const signature = resolve(signatureFor(inference, global, head.required));
  if (!ruleFor(inference.library, global)) {
    inference.types.set(expression, signature);
    return signature;
  }
  if (signature.head.kind !== 'function' || !acceptsCount(signature.head, head.required)) {
    return undefined;
  }
  const { span } = expression;
  const parameters = parts.slice(0, -1);
  const operands = parameters.map((parameter) =>
    Operand.implied(inference, parameter, resolve(parameter).cause ?? span),
  );
  const result = applyLibrary(inference, global, { callee: { name, span }, operands, span });
  const procedure = inference.graph.procedure(parameters, result);
  inference.types.set(expression, procedure);
  return procedure;
}
