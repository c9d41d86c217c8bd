import { partsOfType } from '../../core/print-type';
import { BUILT_IN_TYPES, type Type, type TypeName } from '../../core/types';

const { Any, Bool, Char, Float, Gen, Int, List, Number, OrFalse, Pair, Seq, String, Vector } =
  BUILT_IN_TYPES;

export function isAmong(type: Type | undefined, ...names: TypeName[]): boolean {
  return type?.kind === 'named' && names.includes(type.name);
}

export function isNumber(type: Type): boolean {
  return isAmong(type, Int, Float, Number) || (type.kind === 'variable' && type.name === 'num');
}

/** Whether the value that a hint would make could go where the hint is to put it. */
export function fits(found: Type | undefined, expected: Type | undefined): boolean {
  if (!found || !expected || isAmong(found, Any) || isAmong(expected, Any)) return true;
  if (isNumber(found) && isNumber(expected))
    return (
      ![found, expected].every((type) => isAmong(type, Int, Float)) || sameHead(found, expected)
    );
  if ([found, expected].some((type) => type.kind === 'variable' && !isNumber(type))) return true;
  const [parts, wanted] = [partsOfType(found), partsOfType(expected)];
  if (sameHead(found, expected)) return parts.every((part, index) => fits(part, wanted[index]));
  if (isAmong(expected, OrFalse)) return fits(found, wanted[0]);
  if (isAmong(expected, Bool)) return isAmong(found, OrFalse);
  if (isAmong(expected, Pair) && isAmong(found, List))
    return fits(parts[0], wanted[0]) && fits(found, wanted[1]);
  if (!isAmong(expected, Seq)) return false;
  if (isAmong(found, String)) return fits({ kind: 'named', name: Char, arguments: [] }, wanted[0]);
  return isAmong(found, List, Vector, Gen) && fits(parts[0], wanted[0]);
}

function sameHead(one: Type, other: Type): boolean {
  return one.kind === 'named' ? isAmong(other, one.name) : one.kind === other.kind;
}
