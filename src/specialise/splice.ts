/** Puts a copy of a function's blocks in place of a call of it. */
import { KINDS } from '../core/kinds';
import { read, type Label, type Operand, type Register } from '../flatten/flat';
import { actionsOf, blockAt, type Action } from '../flatten/graph';
import { procedureLiteral } from '../simplify/literal';
import type { Routine } from '../simplify/routine';
import type { Site } from '../simplify/site';
import type { Inlined, ProbedBlock, ProbedExit, ProbedFunction, ProbedInstruction } from './probes';

export type ProbedCall = Extract<ProbedInstruction | ProbedExit, { readonly callee: unknown }>;

export class Splicer {
  private readonly blocks: ProbedBlock[];
  private readonly inlined: Inlined[] = [];
  private probes: number;
  /** The routines whose copies each block lies in, so that none is copied into itself. */
  private readonly nests: (readonly Routine[])[];

  constructor(private readonly root: ProbedFunction) {
    this.blocks = [...root.blocks];
    this.nests = root.blocks.map(() => [root.routine]);
    this.probes = root.probes;
  }

  get code(): ProbedFunction {
    const { blocks, inlined, probes } = this;
    return { ...this.root, blocks, inlined, probes };
  }

  /** Says whether it could. */
  splice(call: ProbedCall, callee: ProbedFunction): boolean {
    const label = this.blocks.findIndex((block) => actionsOf(block).includes(call));
    const nest = blockAt(this.nests, label);
    if (nest.includes(callee.routine)) return false;
    const { instructions, exit } = blockAt(this.blocks, label);
    const index = call.kind === 'call' ? instructions.indexOf(call) : instructions.length;
    const then =
      call.kind === 'call'
        ? this.add({ instructions: instructions.slice(index + 1), exit }, nest)
        : undefined;
    const result =
      call.kind === 'call' && then !== undefined ? { target: call.target, then } : undefined;

    const copier = new Copier(callee.routine, call.site, this.blocks.length, this.probes);
    this.inlined.push({ code: callee, firstProbe: this.probes });
    this.probes += callee.probes;
    for (const block of callee.blocks) {
      const copy = {
        instructions: block.instructions.map((it) => copier.action(it)),
        exit: copier.action(block.exit),
      };
      this.add(result ? returningTo(copy, result.target, result.then) : copy, [
        ...nest,
        callee.routine,
      ]);
    }

    const { parameters, block } = blockAt(callee.entries, 0);
    const pass = (parameter: Register, operand: Operand): ProbedInstruction => ({
      kind: 'move',
      target: copier.register(parameter),
      operand,
    });
    const entrance: ProbedBlock = {
      instructions: [
        ...(callee.self ? [pass(callee.self, call.callee)] : []),
        ...parameters.map((parameter, at) => pass(parameter, blockAt(call.operands, at))),
      ],
      exit: { kind: 'jump', to: copier.label(block) },
    };
    const head = call.routine ? entrance : this.ifCalleeIs(callee, call, entrance, then, nest);
    this.blocks[label] = {
      ...head,
      instructions: [...instructions.slice(0, index), ...head.instructions],
    };
    return true;
  }

  private add(block: ProbedBlock, nest: readonly Routine[]): Label {
    this.nests.push(nest);
    return this.blocks.push(block) - 1;
  }

  /** A callee that is only guessed is tested, and the call is kept for any other. */
  private ifCalleeIs(
    { routine, self }: ProbedFunction,
    call: ProbedCall,
    entrance: ProbedBlock,
    then: Label | undefined,
    nest: readonly Routine[],
  ): ProbedBlock {
    const kept = { ...call, fallback: routine };
    const otherwise: ProbedBlock =
      kept.kind === 'call'
        ? { instructions: [kept], exit: { kind: 'jump', to: then ?? 0 } }
        : { instructions: [], exit: kept };
    const [target, { site }] = [{ name: 'expected' }, call];
    const operation = { kind: 'primitive', name: self ? '%same-code?' : '%eq?' } as const;
    return {
      instructions: [
        {
          kind: 'operate',
          target,
          operation,
          operands: [call.callee, procedureLiteral(routine)],
          site,
        },
      ],
      exit: {
        kind: 'branch',
        operand: read(target),
        test: { kind: 'kinds', kinds: KINDS.false },
        consequent: this.add(otherwise, nest),
        alternative: this.add(entrance, nest),
        site,
      },
    };
  }
}

function returningTo(block: ProbedBlock, target: Register, to: Label): ProbedBlock {
  const { instructions, exit } = block;
  if (exit.kind !== 'return' && exit.kind !== 'tail-call') return block;
  const last: ProbedInstruction =
    exit.kind === 'return'
      ? { kind: 'move', target, operand: exit.operand }
      : { ...exit, kind: 'call', target };
  return { instructions: [...instructions, last], exit: { kind: 'jump', to } };
}

/** Gives one copy of a routine its own registers, labels, probe numbers and sites. */
class Copier {
  private readonly registers = new Map<Register, Register>();
  private readonly sites = new Map<Site, Site>();

  constructor(
    private readonly routine: Routine,
    private readonly caller: Site,
    private readonly firstLabel: Label,
    private readonly firstProbe: number,
  ) {}

  label(label: Label): Label {
    return this.firstLabel + label;
  }

  register(register: Register): Register {
    const copy = this.registers.get(register) ?? { name: register.name, hint: register.hint };
    this.registers.set(register, copy);
    return copy;
  }

  private operand(operand: Operand): Operand {
    if (operand.kind === 'register') return read(this.register(operand.register));
    return operand.kind === 'datum' ? { ...operand, owner: this.routine } : operand;
  }

  private site(site: Site): Site {
    const { inlined } = site;
    const copy = this.sites.get(site) ?? {
      ...site,
      inlined: inlined
        ? { ...inlined, caller: this.site(inlined.caller) }
        : { procedure: this.routine.name, caller: this.caller },
    };
    this.sites.set(site, copy);
    return copy;
  }

  action<A extends Action & { readonly site?: Site; readonly probe?: number }>(action: A): A {
    const {
      target,
      callee,
      operand,
      operands,
      closures,
      to,
      consequent,
      alternative,
      site,
      probe,
    } = action;
    const all = (list: readonly Operand[]): Operand[] => list.map((it) => this.operand(it));
    return {
      ...action,
      ...(target && { target: this.register(target) }),
      ...(callee && { callee: this.operand(callee) }),
      ...(operand && { operand: this.operand(operand) }),
      ...(operands && { operands: all(operands) }),
      ...(closures && {
        closures: closures.map((it) => ({
          ...it,
          target: this.register(it.target),
          captures: all(it.captures),
        })),
      }),
      ...(to !== undefined && { to: this.label(to) }),
      ...(consequent !== undefined && { consequent: this.label(consequent) }),
      ...(alternative !== undefined && { alternative: this.label(alternative) }),
      ...(site && { site: this.site(site) }),
      ...(probe !== undefined && { probe: this.firstProbe + probe }),
    };
  }
}
