/** Brings the procedures of earlier inputs into a program, where they can be traced with it. */
import { Builder } from '../../core/builder';
import type { Call, Expression, Global, Program, TopLevelForm } from '../../core/expression';
import { mapChildren, walk } from '../../core/traverse';
import type { Session } from '../../session/session';

/**
 * Each earlier procedure that the program can reach is defined again in front of it. That cannot be
 * done for one that was computed, or that `set!` may have replaced, since its definition does not
 * say what it now is. A call of such a one goes through a stand-in, which shows it from outside.
 */
export function withEarlierProcedures(session: Session, program: Program): Program {
  const redefinitions: TopLevelForm[] = [];
  const opaque = new Set<Global>();
  for (const form of earlierDefinitions(session, program)) {
    const isKnown = form.value.kind === 'lambda' && !session.isAssigned(form.variable);
    if (isKnown) redefinitions.push(form);
    else opaque.add(form.variable);
  }
  const redirect = (expression: Expression): Expression => {
    const redirected = mapChildren(expression, redirect);
    if (redirected.kind !== 'call') return redirected;
    const callee = globalOf(redirected.callee);
    return callee && opaque.has(callee) ? throughStandIn(redirected, callee) : redirected;
  };
  return [...redefinitions, ...program].map((form) =>
    form.kind === 'declare' ? form : { ...form, value: redirect(form.value) },
  );
}

type DefineForm = TopLevelForm & { readonly kind: 'define' };

function earlierDefinitions(session: Session, program: Program): Set<DefineForm> {
  const found = new Set<DefineForm>();
  const search = (form: TopLevelForm): void => {
    if (form.kind === 'declare') return;
    walk(form.value, (expression) => {
      const global = globalOf(expression);
      const definition = global && session.definitionOf(global);
      if (definition) found.add(definition.form);
    });
  };
  program.forEach(search);
  // A set's iteration also visits what is added to it on the way.
  found.forEach(search);
  return found;
}

function globalOf(expression: Expression): Global | undefined {
  if (expression.kind !== 'reference') return undefined;
  return expression.variable.kind === 'global' ? expression.variable : undefined;
}

function throughStandIn(call: Call, { name }: Global): Expression {
  const build = new Builder(call.span);
  const parameters = call.operands.map(() => build.local('operand'));
  const body = build.call(call.callee, ...parameters.map((local) => build.reference(local)));
  return { ...call, callee: { ...build.lambda(parameters, body), name } };
}
