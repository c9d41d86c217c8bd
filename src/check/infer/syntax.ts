/** Questions about how an expression is written. */
import type { Call, Expression, Global, Lambda, Local } from '../../core/expression';
import type { Datum } from '../../read/datum';

/** The name of the built-in that an expression names, the same in every dialect. */
export function libraryName(expression: Expression | undefined): string | undefined {
  const global = libraryGlobal(expression);
  return global && plainName(global);
}

export function plainName({ name }: Global): string {
  return name.startsWith('typed/') ? name.slice('typed/'.length) : name;
}

export function libraryGlobal(expression: Expression | undefined): Global | undefined {
  if (expression?.kind !== 'reference') return undefined;
  const { variable } = expression;
  return variable.kind === 'global' && variable.origin === 'library' ? variable : undefined;
}

/** The name of the built-in that an expression calls. */
export function calledName(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'call' ? libraryName(expression.callee) : undefined;
}

export function isUserCall(expression: Expression | undefined): boolean {
  return expression?.kind === 'call' && !libraryGlobal(expression.callee);
}

export function constantOf(expression: Expression | undefined): Datum | undefined {
  return expression?.kind === 'constant' ? expression.datum : undefined;
}

export function isFalse(expression: Expression | undefined): boolean {
  const datum = constantOf(expression);
  return datum?.kind === 'boolean' ? !datum.value : libraryName(expression) === 'false';
}

export function isNil(expression: Expression | undefined): boolean {
  const datum = constantOf(expression);
  return datum?.kind === 'list' ? datum.items.length === 0 : libraryName(expression) === 'nil';
}

export function isQuotedSymbol(expression: Expression | undefined): boolean {
  return constantOf(expression)?.kind === 'symbol';
}

/** The letters between the `c` and the `r` of `car`, `cadr` and their like. */
export function pairPath(name: string | undefined): string | undefined {
  return name === undefined ? undefined : /^c([ad]{1,4})r$/.exec(name)?.[1];
}

/** The kind of record operation that a procedure is a wrapper of. */
export function recordRole(value: Expression | undefined): Expression['kind'] | undefined {
  return value?.kind === 'lambda' ? value.clauses[0]?.body.kind : undefined;
}

export interface NamedLet {
  readonly variable: Local;
  readonly lambda: Lambda;
  readonly call: Call;
}

/** Recognises a named `let` or a `do`: a local function that is called once from outside, at once. */
export function namedLet(expression: Expression): NamedLet | undefined {
  const scope = expression.kind === 'call' ? expression.callee : expression;
  if (scope.kind !== 'letrec' || scope.bindings.length !== 1) return undefined;
  const [binding] = scope.bindings;
  const call = expression.kind === 'call' ? expression : scope.body;
  if (!binding || binding.declared || binding.value.kind !== 'lambda' || call.kind !== 'call')
    return undefined;
  const callee = call === expression ? scope.body : call.callee;
  const [clause, ...others] = binding.value.clauses;
  const fits =
    others.length === 0 && !clause?.rest && clause?.parameters.length === call.operands.length;
  const isCalled = callee.kind === 'reference' && callee.variable === binding.variable;
  return fits && isCalled ? { variable: binding.variable, lambda: binding.value, call } : undefined;
}
