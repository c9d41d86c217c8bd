/**
 * Typed core → terms. `match` becomes tests, comprehensions become loops, `letrec` becomes groups of
 * functions, and small procedures are inlined. `divide` first cuts a program into routines, so that
 * each need be simplified only if it is called.
 */
import { inline } from './inline';
import type { Routine } from './routine';
import type { LambdaTerm } from './term';
import { verifyTerms } from './verify';

export { GlobalInfo } from './global-info';
export { divide, type DividedProgram, type Openness } from './divide';

export function simplify(
  { source, input, name, isTopLevel = false }: Routine,
  verify = false,
): LambdaTerm {
  if (!source) throw new Error(`${name} is compiled with the lambda around it`);
  const desugared = source();
  if (verify) verifyTerms(desugared);
  const inlined = inline(desugared, input.globals, isTopLevel);
  if (verify) verifyTerms(inlined);
  return inlined;
}
