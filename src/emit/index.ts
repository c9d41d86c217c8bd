/** Versions of flat functions → an LLVM module, built with `llvm-bindings`' `IRBuilder`. */
import type { Naming } from './declarations';
import { SideExitTable } from './side-exits';
import { emitFunction, emitWrapper } from './function';
import { Plan, type Job } from './plan';
import { Writer, type Style } from './writer';

export type { Job };

export interface EmitOptions {
  readonly name: string;
  readonly naming: Naming;
  readonly style: Style;
  /** Whether baseline code fills its probes and counts its calls and loops. */
  readonly observing?: boolean;
  /** Whether the versions have guards. */
  readonly speculating?: boolean;
  /** Whether instructions carry their sites, as all but the library's do. */
  readonly located: boolean;
  /** Whether direct versions are to stand on their own, without their entries, to be looked at. */
  readonly forShow?: boolean;
}

export interface Emitted {
  /** Has the module, and says what it imports and which places its debug locations number. */
  readonly out: Writer;
  /** The name of the entry of each exported job, in order. */
  readonly entries: readonly string[];
  readonly sideExits: SideExitTable;
}

export function emit(jobs: readonly Job[], options: EmitOptions): Emitted {
  const {
    name,
    naming,
    style,
    located,
    observing = false,
    speculating = false,
    forShow = false,
  } = options;
  const out = new Writer(name, naming, style, located);
  try {
    const plan = new Plan(out, jobs, !forShow);
    const context = { out, plan, table: new SideExitTable(), observing, speculating };
    for (const planned of plan.functions) {
      const { start } = planned.version;
      emitFunction(context, planned);
      if (planned.exported && start.kind === 'direct' && !forShow)
        emitWrapper(context, planned, start.signature, start.point);
    }
    const entries = plan.functions
      .filter(({ exported }) => exported)
      .map(({ entryName }) => entryName);
    return { out, entries, sideExits: context.table };
  } catch (error) {
    out.bridge.discard(out.context);
    throw error;
  }
}
