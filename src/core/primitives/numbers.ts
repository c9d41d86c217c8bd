import { native } from './primitive';

/** Thin calls into GMP and libm. */
export const NUMBER_PRIMITIVES = {
  '%integer-add': native(['integer', 'integer'], 'integer'),
} as const;
