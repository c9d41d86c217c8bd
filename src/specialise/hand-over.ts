/**
 * Virtual objects that cross a direct call. The side that gives one up has no further use for it, and
 * the side that gets its parts holds it as a virtual object of its own. So it is made at most once,
 * by whichever side lets it escape, and has one identity.
 */
import { KINDS } from '../core/kinds';
import { read, type Operand, type Operate, type Register } from '../flatten/flat';
import { blockAt } from '../flatten/graph';
import type { Routine } from '../simplify/routine';
import type { Conventions } from './conventions';
import { areAlikeAllocations, holdVirtual, materialise, objectIn } from './escape';
import type { Facts } from './facts';
import { fitsRegisters } from './speculation';
import type { NumberGuess, ResultInParts, Worker } from './version';
import { partsOf, type Path, type VirtualObject } from './virtual';

/** The parts of a result, if it is virtual and can be returned so. */
export function giveResult(
  path: Path,
  operand: Operand,
  result: ResultInParts,
): Operand[] | undefined {
  const { facts } = path;
  const object = objectIn(facts, operand);
  if (!object || !areAlikeAllocations(object.allocation, result.allocation)) return undefined;
  const parts = fieldsOf(facts, operand);
  const canFit = (part: Operand, index: number): boolean =>
    (facts.of(part).kinds & (result.parts[index]?.kinds ?? KINDS.any)) !== 0;
  if (!parts.every(canFit)) return undefined;
  for (const part of parts) materialise(path, part);
  parts.forEach((part, index) => path.guard(part, result.parts[index]));
  return parts;
}

/** Follows a call. A callee that was deoptimised gives a whole object, and so this version leaves too. */
export function takeResult(path: Path, target: Register, result: ResultInParts): void {
  const guess = { kind: 'parts' } as const;
  path.output.push({
    kind: 'guard',
    operand: path.facts.read(target),
    guess,
    otherwise: path.sideExit(),
  });
  const operands = result.parts.map((promised, index) => {
    const [part, kinds] = [{ name: '' }, promised?.kinds ?? KINDS.any];
    path.output.push({ kind: 'take', target: part, index, result: kinds });
    path.facts.set(part, { kinds });
    return read(part);
  });
  holdVirtual(path, { ...result.allocation, target, operands });
}

/** A worker and its operands, if the call passes new records that the caller is done with. */
export function passInParts(
  path: Path,
  operands: readonly Operand[],
  routine: Routine,
  conventions: Conventions,
): { readonly worker: Worker; readonly operands: Operand[] } | undefined {
  const { facts } = path;
  const callee = conventions.codeOf(routine);
  if (!callee || !operands.some((it) => objectIn(facts, it))) return undefined;
  operands.forEach((it, index) => conventions.takesApart(routine, index) || materialise(path, it));
  for (let odd; (odd = notTransferable(path, operands));) materialise(path, odd);
  if (!operands.some((it) => objectIn(facts, it))) return undefined;

  const passed: Operand[] = [];
  const parameters: Register[] = [];
  const signature: (NumberGuess | undefined)[] = [];
  const rebuild: Operate[] = [];
  /** Gives the operand's pattern. */
  const pass = (operand: Operand, target: Register): string => {
    const allocation = objectIn(facts, operand)?.allocation;
    if (allocation?.kind === 'operate' && allocation.operation.kind === 'construct') {
      const fields = fieldsOf(facts, operand);
      const targets = fields.map((_, index) => ({ name: `${target.name}.${index}` }));
      const patterns = fields.map((field, index) => pass(field, blockAt(targets, index)));
      rebuild.push({ ...allocation, target, operands: targets.map(read) });
      const { name, serial } = allocation.operation.shape;
      return `(${JSON.stringify(name)} ${serial} ${patterns.join(' ')})`;
    }
    materialise(path, operand);
    const { kinds } = facts.of(operand);
    const isNumber = kinds === KINDS.float || kinds === KINDS.fixnum;
    passed.push(operand);
    parameters.push(target);
    signature.push(isNumber ? { kind: 'number', kinds, boxed: true } : undefined);
    return isNumber ? String(kinds) : '_';
  };
  const own = blockAt(callee.entries, 0).parameters;
  const pattern = operands.map((it, index) => pass(it, blockAt(own, index)));
  if (!fitsRegisters(signature, callee.self)) return undefined;
  const worker = conventions.worker(pattern.join(' '), { routine, parameters, signature, rebuild });
  return worker && { worker, operands: passed };
}

function fieldsOf(facts: Facts, operand: Operand): Operand[] {
  return operand.kind === 'register'
    ? partsOf(operand.register, objectIn(facts, operand)).map(read)
    : [];
}

/** An object among the operands or their parts that is no record, is met twice, or is needed after the call. */
function notTransferable(path: Path, operands: readonly Operand[]): Operand | undefined {
  const { facts } = path;
  const met = new Set<VirtualObject>();
  const within = (operand: Operand): Operand[] =>
    objectIn(facts, operand) ? [operand, ...fieldsOf(facts, operand).flatMap(within)] : [];
  const isNew = (operand: Operand): boolean => {
    const object = objectIn(facts, operand);
    if (!object || met.has(object)) return false;
    met.add(object);
    const { allocation } = object;
    return allocation.kind === 'operate' && allocation.operation.kind === 'construct';
  };
  path.liveAfter().map(read).flatMap(within).forEach(isNew);
  return operands.flatMap(within).find((it) => !isNew(it));
}
