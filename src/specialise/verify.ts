/**
 * Checks a version by running its blocks forward once, on kinds in place of values. What an operand
 * claims must follow from the block's start and the instructions before it, and every jump must keep
 * the promises of the block that it goes to. The emitter trusts all of this for memory safety.
 */
import { KINDS, isSubset, type Kinds } from '../core/kinds';
import { PRIMITIVES } from '../core/primitives';
import type { Label, Register } from '../flatten/flat';
import { actionsOf, operandsOf, parametersOf, successorsOf } from '../flatten/graph';
import { testOf, type Test } from '../simplify/operations';
import { routineName } from '../simplify/routine';
import { kindsOfShape } from './facts';
import { kindsOfRange } from './ranges';
import type { Assumptions } from './speculation';
import {
  workerAt,
  type Exit,
  type Instruction,
  type Invocation,
  type Operand,
  type Operate,
  type Version,
  type VersionBlock,
} from './version';

type Proof = Map<Register, Kinds>;

export function verifyVersion(version: Version, assumptions: Assumptions): void {
  new Verifier(version, assumptions).verify();
}

function kindsOf(test: Test): Kinds {
  return test.kind === 'kinds' ? test.kinds : kindsOfShape(test.shape);
}

function narrow(proof: Proof, operand: Operand, kinds: Kinds): Proof {
  if (operand.kind !== 'register') return proof;
  return proof.set(operand.register, (proof.get(operand.register) ?? KINDS.any) & kinds);
}

class Verifier {
  private readonly blocks: ReadonlyMap<Label, VersionBlock>;

  constructor(
    private readonly version: Version,
    private readonly assumptions: Assumptions,
  ) {
    this.blocks = new Map(version.blocks.map((block) => [block.label, block]));
  }

  verify(): void {
    const { code, start, blocks } = this.version;
    const worker = workerAt(start);
    const received = (parameters: readonly Register[]): Proof => {
      const proof: Proof = new Map(code.self ? [[code.self, KINDS.any]] : []);
      parameters.forEach((parameter, index) => {
        const promised = start.kind === 'direct' ? start.signature[index] : undefined;
        proof.set(parameter, promised?.kinds ?? KINDS.any);
      });
      return proof;
    };
    for (const entry of start.kind === 'point' || worker ? [] : code.entries)
      this.jump(entry.block, received(parametersOf(entry)));
    for (const block of blocks) {
      const proof: Proof =
        worker && block === blocks[0]
          ? received(worker.parameters)
          : new Map(block.live.map(({ register, kinds }) => [register, kinds]));
      if (start.kind === 'point' && block === blocks[0])
        for (const register of start.point.live) proof.set(register, KINDS.any);
      for (const action of actionsOf(block)) this.action(action, proof);
    }
  }

  private require(holds: boolean, fault: string): void {
    if (!holds)
      throw new Error(`bad version of ${routineName(this.version.code.routine)}: ${fault}`);
  }

  private follow(operands: readonly Operand[], proof: Proof): void {
    for (const operand of operands) {
      if (operand.kind !== 'register') continue;
      const proved = proof.get(operand.register);
      const name = `%${operand.register.name}`;
      this.require(proved !== undefined, `${name} is read before it is written`);
      this.require(isSubset(proved ?? 0, operand.kinds), `${name} claims more than is proved`);
    }
  }

  private jump(label: Label, proof: Proof): void {
    const block = this.blocks.get(label);
    this.require(block !== undefined, `block ${label} is missing`);
    this.follow(block?.live ?? [], proof);
  }

  private action(action: Instruction | Exit, proof: Proof): void {
    if (action.kind === 'close')
      for (const { target } of action.closures) proof.set(target, KINDS.procedure);
    this.follow(operandsOf(action), proof);
    const sideExit =
      'otherwise' in action ? action.otherwise : 'sideExit' in action && action.sideExit;
    if (sideExit) {
      this.require(this.assumptions.profile !== undefined, 'it guesses without a profile');
      this.follow(sideExit.values, proof);
    }
    switch (action.kind) {
      case 'move':
        return void proof.set(action.target, action.operand.kinds);
      case 'operate':
        this.operate(action);
        return void proof.set(action.target, action.result);
      case 'compute':
      case 'take':
        return void proof.set(action.target, action.result);
      case 'tag':
        return void proof.set(action.target, kindsOfRange(action.range));
      case 'to-float':
        return void proof.set(action.target, KINDS.float);
      case 'count-bits':
      case 'untag':
        this.require(
          isSubset(action.operand.kinds, KINDS.integer),
          'what it untags may be no integer',
        );
        return void proof.set(action.target, KINDS.integer);
      case 'check':
        return void narrow(proof, action.operand, kindsOf(testOf(action.requirement)));
      case 'guard':
        if (action.guess.kind === 'range')
          narrow(proof, action.operand, kindsOfRange(action.guess.range));
        return void (
          action.guess.kind === 'number' && narrow(proof, action.operand, action.guess.kinds)
        );
      case 'call':
        this.invocation(action);
        return void narrow(proof, action.callee, KINDS.procedure).set(action.target, KINDS.any);
      case 'tail-call':
        return this.invocation(action);
      case 'branch': {
        const { operand, test } = action;
        this.jump(action.consequent, narrow(new Map(proof), operand, kindsOf(test)));
        return this.jump(
          action.alternative,
          test.kind === 'kinds' ? narrow(proof, operand, ~test.kinds) : proof,
        );
      }
      default:
        return successorsOf(action).forEach((label) => this.jump(label, proof));
    }
  }

  private operate({ operation, operands }: Operate): void {
    if (operation.kind !== 'primitive') return;
    const { parameters } = PRIMITIVES[operation.name];
    operands.forEach(({ kinds }, index) => {
      const expected = parameters[index] ?? parameters.at(-1) ?? 'any';
      const isChecked = expected === 'any' || isSubset(kinds, KINDS[expected]);
      this.require(isChecked, `${operation.name} is given an operand that may be no ${expected}`);
    });
  }

  private invocation({ direct, routine, worker, operands }: Invocation): void {
    if (!direct) return;
    const signature = worker?.signature ?? (routine && this.assumptions.signature(routine));
    const fits =
      signature?.length === operands.length &&
      operands.every(({ kinds }, index) => isSubset(kinds, signature[index]?.kinds ?? KINDS.any));
    this.require(fits, 'a direct call does not fit its signature');
  }
}
