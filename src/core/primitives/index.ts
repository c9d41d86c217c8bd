import { FOREIGN_PRIMITIVES } from './foreign';
import { INLINE_PRIMITIVES } from './inline';
import { NUMBER_PRIMITIVES } from './numbers';
import type { Primitive } from './primitive';
import { RUNTIME_PRIMITIVES } from './runtime';

export { nativeName, type Primitive } from './primitive';

const TABLE = {
  ...INLINE_PRIMITIVES,
  ...RUNTIME_PRIMITIVES,
  ...NUMBER_PRIMITIVES,
  ...FOREIGN_PRIMITIVES,
};

export type PrimitiveName = keyof typeof TABLE;

export const PRIMITIVES: Readonly<Record<PrimitiveName, Primitive>> = TABLE;

export function isPrimitiveName(name: string): name is PrimitiveName {
  return Object.hasOwn(PRIMITIVES, name);
}
