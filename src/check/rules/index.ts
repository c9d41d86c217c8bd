/** The typing rules of the built-ins whose true types no signature can state. A trait names each one's. */
import type { Global } from '../../core/expression';
import type { Library } from '../../core/library';
import type { Traits } from '../../core/traits';
import type { Node } from '../graph/node';
import type { Inference } from '../infer/inference';
import type { Application } from '../infer/operand';
import { pathInSignature } from '../infer/syntax';
import * as collections from './collections';
import * as control from './control';
import { cMemory } from './foreign';
import * as numbers from './numbers';
import { overloaded } from './overloads';
import * as pairs from './pairs';
import * as predicates from './predicates';
import * as quasiquote from './quasiquote';
import * as scripting from './scripting';

/** Gives the type of a call, or nothing to leave the call to the built-in's signature. */
export type Rule = (
  inference: Inference,
  application: Application,
  global: Global,
) => Node | undefined;

export function ruleFor(library: Library, global: Global): Rule | undefined {
  const { typed, tests } = library.traitsOf(global);
  if (typed) return ruleNamed(typed);
  if (tests) return predicates.predicate(tests);
  if (library.otherTypesOf(global).length > 0) return overloaded;
  const path = pathInSignature(library.typeOf(global));
  return path && pairs.selector(path);
}

function ruleNamed(name: NonNullable<Traits['typed']>): Rule {
  const rules: Record<typeof name, Rule> = {
    arithmetic: numbers.arithmetic,
    division: numbers.division,
    'square-root': numbers.squareRoot,
    power: numbers.power,
    exact: numbers.exact,
    inexact: numbers.inexact,
    'real-function': numbers.realFunction,
    cons: pairs.cons,
    append: pairs.append,
    list: collections.list,
    vector: collections.vector,
    filled: collections.filled,
    sort: collections.sort,
    default: collections.lookUpOrFalse,
    every: collections.every,
    position: collections.position,
    'quasi-list': quasiquote.list,
    'quasi-cons': quasiquote.cons,
    'quasi-append': quasiquote.append,
    'quasi-vector': quasiquote.vector,
    not: predicates.negation,
    equality: predicates.equality,
    values: control.values,
    'receive-values': control.callWithValues,
    escape: control.callWithContinuation,
    guard: control.guard,
    apply: control.apply,
    partial: control.partial,
    compose: control.compose,
    parameter: control.parameter,
    promise: control.promise,
    'csv-rows': scripting.csvRows,
    'json-source': scripting.jsonSource,
    command: scripting.command,
    'c-memory': cMemory,
  };
  return rules[name];
}
