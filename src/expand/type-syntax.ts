/** Written types → types. */
import { isClass } from '../core/classes';
import { BUILT_IN_TYPES, parametersOf, substitute, type Type, type TypeName } from '../core/types';
import type { Datum } from '../read/datum';
import type { Expander } from './expander';
import { homeOf, type Scope } from './scope';
import { expectClause, expectDistinct, expectName, operandAt } from './shapes';
import { Fault, type Form, type Identifier, isIdentifier, isNamed, itemsOf } from './syntax';
import { classAsType, misplacedConstraint } from './wording/classes';
import * as say from './wording/types';

/** A second name for a type. It stands among the types' names, but never in a `Type`. */
export interface Alias extends TypeName {
  /** In terms of its parameters. */
  readonly meaning: () => Type;
}

/** The definition of a type, within which another is written. */
export interface Definition {
  /** The only variables that there are. */
  readonly parameters: readonly string[];
  /** The type that an unknown name will be, if it can still be defined. */
  awaitType(name: Identifier, arity: number): TypeName | undefined;
}

export const ANY: Type = { kind: 'named', name: BUILT_IN_TYPES.Any, arguments: [] };

/** Outside a type's definition, any name in lower case is a variable unless a type has it. */
export function parseType(
  datum: Datum,
  scope: Scope,
  expander: Expander,
  definition?: Definition,
): Type {
  const part = (inner: Datum): Type => parseType(inner, scope, expander, definition);
  const [head, ...rest] = isIdentifier(datum) ? [datum] : (itemsOf(datum) ?? []);
  if (isNamed(head, '->') && datum.kind === 'list') return functionType(datum, rest, part);
  if (isNamed(head, '=>')) throw new Fault(misplacedConstraint(datum));
  if (rest.some((item) => isNamed(item, '->'))) throw new Fault(say.infixArrow(datum));
  if (!isIdentifier(head)) throw new Fault(say.notAType(datum));
  if (head === datum && definition?.parameters.includes(head.name)) return variable(head);

  if (isLetter(head.name) && head !== datum && !expander.draft.resolveType(head, scope)) {
    throw new Fault(say.appliedVariable(head));
  }

  const { draft } = expander;
  const found = draft.resolveType(head, scope) ?? definition?.awaitType(head, rest.length);
  if (found && isClass(found)) throw new Fault(classAsType(head));
  if (found) {
    const isTuple = found === BUILT_IN_TYPES.Tuple && rest.length > 0;
    const name = isTuple ? draft.library.tuple(rest.length).type : found;
    if (!takes(name, rest.length)) throw new Fault(say.typeArity(name, rest.length, datum.span));
    const parts = rest.map(part);
    if (!isAlias(name)) return { kind: 'named', name, arguments: parts };
    return substitute(name.meaning(), (variable) => parts[name.parameters.indexOf(variable)]);
  }
  if (head === datum && startsLowerCase(head.name)) {
    if (definition) throw new Fault(say.unboundTypeVariable(head, draft.typeNames()));
    return variable(head);
  }
  if (expander.excusesUnknownNames) return ANY;
  throw new Fault(say.unknownType(head, draft.typeNames(homeOf(head, scope))));
}

/** Whether a name can only be meant as a type variable: `a`, `b2`. */
export function isLetter(name: string): boolean {
  return startsLowerCase(name) && /^.\d*$/u.test(name);
}

/** The name and parameters with which a type's definition begins. */
export function typeHead(form: Form): [Identifier, string[]] {
  const expected = "the type's name";
  const [name, data] = applied(form, operandAt(form, 0, expected), expected);
  const parameters = data.map((datum) => expectName(form, datum, 'a type variable'));
  expectDistinct(parameters, 'type variable');
  return [name, parameters.map((parameter) => parameter.name)];
}

/** `Name` or `(Name part …)` */
export function applied(form: Form, datum: Datum, expected: string): [Identifier, Datum[]] {
  const [name, rest] = isIdentifier(datum) ? [datum, []] : expectClause(form, datum, expected);
  return [expectName(form, name, expected), rest];
}

export function isAlias(name: TypeName): name is Alias {
  return 'meaning' in name;
}

function takes(name: TypeName, count: number): boolean {
  if (name === BUILT_IN_TYPES.Values || name === BUILT_IN_TYPES.Indexed) return true;
  if (name === BUILT_IN_TYPES.Tuple) return false;
  return count === name.parameters.length || count === parametersOf(name).length;
}

function variable({ name }: Identifier): Type {
  return { kind: 'variable', name };
}

function isMarker(datum: Datum): boolean {
  return isIdentifier(datum) && /^(#:|\.\.\.$)/.test(datum.name);
}

function functionType(datum: Datum, parts: readonly Datum[], parse: (part: Datum) => Type): Type {
  const malformed = (): Fault => new Fault(say.badFunctionType(datum.span));
  const required = parts.slice(0, -1);
  const takeFrom = (marker: string): Datum[] | undefined => {
    const start = required.findIndex((part) => isNamed(part, marker));
    if (start === -1) return undefined;
    const next = required.findIndex((part, index) => index > start && isMarker(part));
    return required.splice(start, (next === -1 ? Infinity : next) - start).slice(1);
  };
  const [rest, keys, optional = []] = ['#:rest', '#:key', '#:optional'].map(takeFrom);
  const type = (part: Datum | undefined): Type => {
    if (!part || isMarker(part)) throw malformed();
    return parse(part);
  };
  const key = (part: Datum): { name: string; type: Type } => {
    const [name, ...others] = (itemsOf(part) ?? []).filter((item) => !isNamed(item, ':'));
    if (!isIdentifier(name) || others.length > 1) throw malformed();
    return { name: name.name.replace(/^#:/, ''), type: type(others[0]) };
  };
  if ((rest && rest.length > 1) || keys?.length === 0) throw malformed();
  return {
    kind: 'function',
    required: required.map(type),
    optional: optional.map(type),
    ...(keys && { keys: keys.map(key) }),
    ...(rest && { rest: type(rest[0]) }),
    result: type(parts.at(-1)),
  };
}

/** A pattern with a Unicode property takes a millisecond to compile, so ASCII is spared it. */
function startsLowerCase(name: string): boolean {
  return (name < '\x80' ? /^[a-z]/ : /^\p{Ll}/u).test(name);
}
