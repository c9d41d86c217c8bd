import type { EmitOptions, Emitted } from '../emit';
import type { FlatFunction } from '../flatten/flat';
import type { Routine } from '../simplify/routine';
import type { Request, Strategy } from '../specialise';

/** The stages that the JIT runs on demand. `pipeline.ts` supplies them. */
export interface BackEnd {
  readonly lower: (routine: Routine, verify: boolean) => readonly FlatFunction[];
  readonly generate: (requests: readonly Request[], options: ModuleOptions) => Emitted;
}

export type ModuleOptions = Strategy & EmitOptions & { readonly verify?: boolean };
