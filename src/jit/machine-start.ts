/** Loads the runtime, after asking what can be asked first, since a failed attempt may be fatal. */
import { artefactPath, loadAddon } from '../core/artefacts';
import { ADDRESS_SPACE } from '../core/native-constants';
import { system } from '../core/system';
import { outcomeMaker, type RuntimeAddon } from './machine-addon';

/** Code cannot be compiled or run here. The message is for the user. */
export class CannotStart extends Error {}

const RUNTIME = 'runtime.node';
const KIB = 1 << 10;
const ROUNDING_BYTES = 100_000 * KIB;

/** Gives the addon, and whether this call was the one that started it. */
export function startRuntime(): { addon: RuntimeAddon; isFirst: boolean } {
  claimThread();
  requireAddressSpace();
  try {
    const addon = loadAddon(RUNTIME) as RuntimeAddon;
    addon.setOutcomeMaker(outcomeMaker(addon));
    return { addon, isFirst: addon.start() };
  } catch (error) {
    // The system has refused memory under some other limit, or lacks a library.
    const [reason] = (error as Error).message.split('\n');
    throw new CannotStart(`the runtime cannot start: ${reason}`);
  }
}

/** LLVM's bindings, the heap and the stack are the process's, and none of them has a lock. */
function claimThread(): void {
  if (system.claimProcess()) return;
  throw new CannotStart(
    'splisp runs code in one thread of a process, and another thread that is still alive has done so',
  );
}

function requireAddressSpace(): void {
  const space = system.limitedAddressSpace();
  if (!space || system.isLoaded(artefactPath(RUNTIME))) return;
  const needed = Object.values(ADDRESS_SPACE).reduce((sum, bytes) => sum + bytes, space.used);
  if (needed <= space.limit) return;
  const advised = Math.ceil(needed / ROUNDING_BYTES + 1) * ROUNDING_BYTES;
  throw new CannotStart(
    `there is too little address space: \`ulimit -v\` is ${space.limit / KIB}, and splisp needs ${advised / KIB}`,
  );
}
