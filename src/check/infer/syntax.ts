/** Questions about how an expression is written. */
import type { Call, Expression, Global, Lambda, Local } from '../../core/expression';
import { type Library, traitsNamedBy, writtenName } from '../../core/library';
import type { Traits } from '../../core/traits';
import { BUILT_IN_TYPES, type Type } from '../../core/types';
import type { Datum } from '../../read/datum';

/** The name of the built-in that an expression names, the same in every dialect. */
export function libraryName(expression: Expression | undefined): string | undefined {
  const global = libraryGlobal(expression);
  return global && plainName(global);
}

export function plainName({ name }: Global): string {
  return writtenName(name);
}

export function libraryGlobal(expression: Expression | undefined): Global | undefined {
  if (expression?.kind !== 'reference') return undefined;
  const { variable } = expression;
  return variable.kind === 'global' && variable.origin === 'library' ? variable : undefined;
}

/** The traits of the built-in that an expression calls. */
export function calledTraits(library: Library, expression: Expression | undefined): Traits {
  return expression?.kind === 'call' ? traitsNamedBy(expression.callee, library) : {};
}

export function isUserCall(expression: Expression | undefined): boolean {
  return expression?.kind === 'call' && !libraryGlobal(expression.callee);
}

export function constantOf(expression: Expression | undefined): Datum | undefined {
  return expression?.kind === 'constant' ? expression.datum : undefined;
}

export function isFalse(library: Library, expression: Expression | undefined): boolean {
  if (expression?.kind === 'reference')
    return traitsNamedBy(expression, library).constant === 'false';
  const datum = constantOf(expression);
  return datum?.kind === 'boolean' && !datum.value;
}

export function isEmptyLiteral(expression: Expression | undefined): boolean {
  const datum = constantOf(expression);
  return datum?.kind === 'list' && datum.items.length === 0;
}

export function isQuotedSymbol(expression: Expression | undefined): boolean {
  return constantOf(expression)?.kind === 'symbol';
}

/** The parts that `car`, `cadr` and their like step into, in order, as their signatures show. */
export function selectorPath(library: Library, callee: Expression): number[] | undefined {
  const global = libraryGlobal(callee);
  return global && pathInSignature(library.typeOf(global));
}

export function pathInSignature(type: Type | undefined): number[] | undefined {
  if (type?.kind !== 'function' || type.result.kind !== 'variable') return undefined;
  const [parameter, another] = type.required;
  const { name } = type.result;
  const search = (inner: Type): number[] | undefined => {
    if (inner.kind === 'variable') return inner.name === name ? [] : undefined;
    if (inner.kind !== 'named' || inner.name !== BUILT_IN_TYPES.Pair) return undefined;
    const paths = inner.arguments.map(search);
    const step = paths.findIndex(Boolean);
    return step < 0 ? undefined : [step, ...(paths[step] ?? [])];
  };
  return parameter?.kind === 'named' && !another ? search(parameter) : undefined;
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
