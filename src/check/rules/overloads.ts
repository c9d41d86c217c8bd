/**
 * Built-ins with several signatures, such as SRFI 95's `sort` with a key and without. A call has the
 * first that takes so many arguments, and whose parameters have the forms that those are known to have.
 */
import type { FunctionType } from '../../core/print-type';
import { BUILT_IN_TYPES, type Type, type TypeName } from '../../core/types';
import { applyProcedure } from '../infer/calls';
import type { Operand } from '../infer/operand';
import type { Rule } from '.';
import { forCount, readSignature, takesCount } from './signature';

/** The outermost part of a type, or nothing if it might be any. */
type Form = TypeName | 'function' | undefined;

const { Any, Bool, Float, Int, List, Number, OrFalse, Pair } = BUILT_IN_TYPES;

export const overloaded: Rule = (inference, application, global) => {
  const { library } = inference;
  const { operands } = application;
  const candidates = [library.typeOf(global), ...library.otherTypesOf(global)]
    .filter((type) => type?.kind === 'function')
    .map((type) => forCount(type, library.traitsOf(global), operands.length))
    .filter((type) => takesCount(type, operands.length));
  const fits = (type: FunctionType): boolean =>
    operands.every((operand, index) => {
      const wanted = formAt(type, index);
      // An operand that decides nothing is left to be checked against its parameter.
      if (!wanted || candidates.every((other) => formAt(other, index) === wanted)) return true;
      return (formOf(operand) ?? wanted) === wanted;
    });
  const chosen = candidates.find(fits) ?? candidates[0];
  return chosen && applyProcedure(inference, readSignature(inference, global, chosen), application);
};

function formAt({ required, optional, rest }: FunctionType, index: number): Form {
  const type: Type | undefined = [...required, ...optional][index] ?? rest;
  if (type?.kind !== 'named') return type?.kind === 'function' ? 'function' : undefined;
  if (type.name === Any || type.name === OrFalse) return undefined;
  return type.name === Int || type.name === Float ? Number : type.name === Pair ? List : type.name;
}

function formOf(operand: Operand): Form {
  if (operand.expression?.kind === 'lambda') return 'function';
  const { head } = operand.type();
  if (head.kind === 'named') return head.name;
  const forms: Partial<Record<typeof head.kind, Form>> = {
    function: 'function',
    number: Number,
    pair: List,
    'or-false': Bool,
  };
  return forms[head.kind];
}
