/** What terms and flat code can do to a value, or ask about it, without a call. */
import type { Global } from '../core/expression';
import type { ForeignSignature } from '../core/foreign';
import { DEFINED, KINDS, isKindName, type KindName, type Kinds } from '../core/kinds';
import type { PrimitiveName } from '../core/primitives';
import type { Shape } from '../core/types';

export type Operation =
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  | { readonly kind: 'foreign'; readonly signature: ForeignSignature }
  | { readonly kind: 'list' }
  | { readonly kind: 'construct'; readonly shape: Shape }
  /** These count an object's words after its header, and check nothing. A record's say its shape. */
  | { readonly kind: 'field' | 'set-field'; readonly index: number; readonly shape?: Shape }
  | { readonly kind: 'store-global'; readonly global: Global };

export type Test =
  | { readonly kind: 'kinds'; readonly kinds: Kinds }
  | { readonly kind: 'shape'; readonly shape: Shape };

/** A test that raises an error if it fails, with what the error needs to say. */
export type Requirement =
  | { readonly kind: 'kinds'; readonly expected: KindName }
  | { readonly kind: 'shape'; readonly shape: Shape }
  | { readonly kind: 'defined'; readonly name: string };

export function testOf(requirement: Requirement): Test {
  if (requirement.kind === 'shape') return requirement;
  const kinds = requirement.kind === 'kinds' ? KINDS[requirement.expected] : DEFINED;
  return { kind: 'kinds', kinds };
}

export function printKinds(kinds: Kinds): string {
  if (kinds === DEFINED) return 'defined';
  const names = Object.keys(KINDS).filter(isKindName);
  const isSingle = (it: Kinds): boolean => (it & (it - 1)) === 0;
  return (
    names.find((name) => KINDS[name] === kinds) ??
    names.filter((name) => isSingle(KINDS[name]) && KINDS[name] & kinds).join('|')
  );
}

export function printTest(test: Test): string {
  return test.kind === 'shape' ? test.shape.name : printKinds(test.kinds);
}
