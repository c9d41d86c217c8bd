/** Versions of flat functions → an LLVM module, built with `llvm-bindings`' `IRBuilder`. */
import { workerAt, type Version } from '../specialise/version';
import type { Naming, ProfileAddresses } from './declarations';
import { SideExitTable } from './side-exits';
import { emitFunction, emitWrapper } from './function';
import { Plan } from './plan';
import { Writer, type Style } from './writer';

export interface EmitOptions {
  readonly name: string;
  readonly naming: Naming;
  readonly style: Style;
  /** Whether baseline code fills its probes and counts its calls and loops. */
  readonly observing?: boolean;
  /** Needed if it does. */
  readonly profileAddresses?: ProfileAddresses;
  /** Whether the module may be given up, once its guesses have failed. */
  readonly speculating?: boolean;
  /** Picks the versions that other modules call, if not all. The rest serve direct calls alone. */
  readonly exports?: (versions: readonly Version[]) => readonly Version[];
  /** Whether instructions carry their sites, as all but the library's do. */
  readonly located: boolean;
  /** Whether it is only to be looked at. Entries that merely check arguments are then left out. */
  readonly forShow?: boolean;
}

export interface Emitted {
  /** Has the module, and says what it imports and which places its debug locations number. */
  readonly out: Writer;
  readonly versions: readonly Version[];
  /** The name of the entry of each exported version, in order. */
  readonly entries: ReadonlyMap<Version, string>;
  readonly sideExits: SideExitTable;
}

export function emit(versions: readonly Version[], options: EmitOptions): Emitted {
  const {
    name,
    naming,
    style,
    located,
    observing = false,
    speculating = false,
    forShow = false,
  } = options;
  const out = new Writer(name, naming, style, located, options.profileAddresses);
  try {
    const exported = new Set(
      options.exports?.(versions) ?? versions.filter(({ start }) => !workerAt(start)),
    );
    const jobs = versions.map((version) => ({ version, exported: exported.has(version) }));
    const plan = new Plan(out, jobs, !forShow);
    const context = { out, plan, table: new SideExitTable(), observing, speculating, forShow };
    for (const planned of plan.functions) {
      const { start } = planned.version;
      emitFunction(context, planned);
      if (planned.exported && start.kind === 'direct' && !forShow)
        emitWrapper(context, planned, start.signature, start.point);
    }
    const entries = new Map(
      plan.functions.filter((it) => it.exported).map((it) => [it.version, it.entryName]),
    );
    return { out, versions, entries, sideExits: context.table };
  } catch (error) {
    out.bridge.discard(out.context);
    throw error;
  }
}
