/**
 * Terms → drafts of flat functions. Gives every intermediate value a register, turns conditions and
 * loops into jumps, and writes out the checks that the table of primitives asks for. A function may
 * still read the registers of those around it; `closures.ts` ends that.
 */
import { KINDS } from '../core/kinds';
import { PRIMITIVES, type PrimitiveName } from '../core/primitives';
import { Draft, type DraftBlock, type DraftInstruction } from './draft';
import { earlyExit } from './exits';
import { read, type Exit, type Invocation, type Label, type Operand, type Register } from './flat';
import { blockAt } from './graph';
import { constantLiteral, procedureLiteral } from '../simplify/literal';
import type { Test } from '../simplify/operations';
import type { Routine } from '../simplify/routine';
import { classifyFunctions, type LocalFunctions } from './loops';
import type { Site } from '../simplify/site';
import type {
  CallTerm,
  Clause,
  LambdaTerm,
  LocalFunction,
  OperateTerm,
  Step,
  Term,
  Variable,
} from '../simplify/term';

/** The first draft is the lambda's own; the others are of the lambdas inside it. */
export function buildBlocks(lambda: LambdaTerm, routine: Routine): Draft[] {
  const shared: Shared = { ...classifyFunctions(lambda), drafts: [], loopsByName: new Map() };
  const root = new Draft(lambda.site, routine);
  new BlockBuilder(root, shared).lambda(lambda);
  return [root, ...shared.drafts];
}

interface Shared extends LocalFunctions {
  readonly drafts: Draft[];
  readonly loopsByName: Map<Variable, Loop>;
}

interface Loop {
  readonly clause: Clause;
  /** Set at its first call, where its body is flattened. */
  start?: Label;
}

/** Where a term's value is to go. */
type Destination =
  | { readonly kind: 'return' }
  | { readonly kind: 'register'; readonly target: Register; readonly then: Label }
  | { readonly kind: 'condition'; readonly consequent: Label; readonly alternative: Label };

const IS_FALSE: Test = { kind: 'kinds', kinds: KINDS.false };

function isApply({ operation }: OperateTerm): boolean {
  return operation.kind === 'primitive' && operation.name === '%apply';
}

class BlockBuilder {
  private current: DraftBlock = { instructions: [], exit: { kind: 'unreachable' } };
  /** Where a tail call of the function itself can jump to. */
  private restart: Required<Loop> | undefined;
  /** Where the value goes that is given to each continuation which is only an early exit. */
  private readonly exits = new Map<Variable, Destination>();
  /** The blocks that some path has brought a value to. */
  private readonly joins = new Set<Label>();

  constructor(
    private readonly draft: Draft,
    private readonly shared: Shared,
  ) {}

  lambda({ clauses }: LambdaTerm): void {
    for (const clause of clauses) {
      const [block, start] = [this.newBlock(), this.newBlock()];
      this.draft.entries.push({ parameters: clause.parameters, rest: clause.rest, block });
      this.restart = clauses.length === 1 && !clause.rest ? { clause, start } : undefined;
      this.enter(block);
      this.leave({ kind: 'jump', to: start });
      this.enter(start);
      this.into(clause.body, { kind: 'return' });
    }
  }

  private newBlock(): Label {
    return this.draft.blocks.push({ instructions: [], exit: { kind: 'unreachable' } }) - 1;
  }

  private enter(label: Label): void {
    this.current = blockAt(this.draft.blocks, label);
  }

  private add(instruction: DraftInstruction): void {
    this.current.instructions.push(instruction);
  }

  private leave(exit: Exit): void {
    this.current.exit = exit;
  }

  /** Ends the block here. What follows goes in one that nothing reaches. */
  private neverReturn(): void {
    this.enter(this.newBlock());
  }

  private into(term: Term, destination: Destination): void {
    switch (term.kind) {
      case 'if': {
        const [consequent, alternative] = [this.newBlock(), this.newBlock()];
        this.into(term.test, { kind: 'condition', consequent, alternative });
        this.enter(consequent);
        this.into(term.consequent, destination);
        this.enter(alternative);
        return this.into(term.alternative, destination);
      }
      case 'or':
        return this.disjunction(term.first, term.second, destination);
      case 'test':
        return this.test(this.value(term.value), term.test, term.site, destination);
      case 'block':
        this.steps(term.steps);
        return this.into(term.result, destination);
      case 'call':
        return this.call(term, destination);
      default:
        if (term.kind === 'operate' && isApply(term) && destination.kind === 'return') {
          return this.leave({ kind: 'tail-call', ...this.application(term) });
        }
        return this.deliver(this.value(term), destination, 'site' in term ? term.site : undefined);
    }
  }

  private deliver(value: Operand, destination: Destination, site?: Site): void {
    switch (destination.kind) {
      case 'return':
        return this.leave({ kind: 'return', operand: value, site });
      case 'register':
        this.add({ kind: 'move', target: destination.target, operand: value });
        this.joins.add(destination.then);
        return this.leave({ kind: 'jump', to: destination.then });
      case 'condition': {
        const { consequent: alternative, alternative: consequent } = destination;
        return this.leave({
          kind: 'branch',
          operand: value,
          test: IS_FALSE,
          consequent,
          alternative,
          site,
        });
      }
    }
  }

  private disjunction(first: Term, second: Term, destination: Destination): void {
    const alternative = this.newBlock();
    if (destination.kind === 'condition') {
      this.into(first, { ...destination, alternative });
    } else {
      const consequent = this.newBlock();
      const value = this.value(first);
      this.deliver(value, { kind: 'condition', consequent, alternative });
      this.enter(consequent);
      this.deliver(value, destination);
    }
    this.enter(alternative);
    this.into(second, destination);
  }

  private test(operand: Operand, test: Test, site: Site, destination: Destination): void {
    if (destination.kind === 'condition') {
      return this.leave({ ...destination, kind: 'branch', operand, test, site });
    }
    const [consequent, alternative] = [this.newBlock(), this.newBlock()];
    this.leave({ kind: 'branch', operand, test, consequent, alternative, site });
    this.enter(consequent);
    this.deliver(constantLiteral('true'), destination);
    this.enter(alternative);
    this.deliver(constantLiteral('false'), destination);
  }

  /** The term's value: in `preferred` if it has to be computed and that is given. */
  private value(term: Term, preferred?: Register): Operand {
    switch (term.kind) {
      case 'literal':
        return term.literal;
      case 'variable': {
        const { variable } = term;
        if (!variable.assigned) return read(variable);
        const target = preferred ?? { name: variable.name, hint: variable.hint };
        this.add({ kind: 'move', target, operand: read(variable) });
        return read(target);
      }
      case 'global': {
        const { global, site, hint } = term;
        const target = preferred ?? { name: global.name, hint };
        const requirement = { kind: 'defined', name: global.name } as const;
        this.add({
          kind: 'operate',
          target,
          operation: { kind: 'load-global', global },
          operands: [],
          site,
        });
        this.add({ kind: 'check', operand: read(target), requirement, site });
        return read(target);
      }
      case 'assign':
        this.add({
          kind: 'move',
          target: term.variable,
          operand: this.value(term.value),
          role: 'assign',
        });
        return constantLiteral('unit');
      case 'check': {
        const operand = this.value(term.value, preferred);
        this.add({ kind: 'check', operand, requirement: term.requirement, site: term.site });
        return operand;
      }
      case 'lambda': {
        const variable = { name: term.name ?? 'lambda', uses: 1, assigned: false };
        this.close([{ variable, lambda: term }], () => true);
        return read(variable);
      }
      case 'operate':
        return this.operate(term, preferred ?? { name: '', hint: term.hint });
      case 'block':
        this.steps(term.steps);
        return this.value(term.result, preferred);
      case 'call':
        if (!this.jumps(term)) return this.callReturning(term, preferred);
        return this.joined(term, preferred);
      case 'if':
      case 'or':
      case 'test':
        return this.joined(term, preferred);
    }
  }

  private joined(term: Term, target: Register = { name: '' }): Operand {
    const then = this.newBlock();
    this.into(term, { kind: 'register', target, then });
    this.enter(then);
    // A register that nothing writes would be taken for a variable of an outer function.
    return this.joins.has(then) ? read(target) : constantLiteral('unit');
  }

  private steps(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === 'functions') {
        this.functions(step.functions);
        continue;
      }
      const { variable: target } = step;
      const source = this.value(step.value, target?.assigned ? undefined : target);
      if (target && (source.kind !== 'register' || source.register !== target)) {
        this.add({
          kind: 'move',
          target,
          operand: source,
          role: target.assigned ? 'declare' : undefined,
        });
      }
    }
  }

  private functions(functions: readonly LocalFunction[]): void {
    const { loops, loopsByName, escaping } = this.shared;
    const closed = functions.filter(({ variable, lambda }) => {
      const [clause] = lambda.clauses;
      if (clause && loops.has(variable)) loopsByName.set(variable, { clause });
      return !loopsByName.has(variable);
    });
    this.close(closed, (variable) => escaping.has(variable));
  }

  private close(
    functions: readonly LocalFunction[],
    escapes: (variable: Variable) => boolean,
  ): void {
    const closures = functions.map(({ variable, lambda }) => {
      const routine = { name: lambda.name, input: this.draft.routine.input };
      const draft = new Draft(lambda.site, routine, variable, escapes(variable));
      this.shared.drafts.push(draft);
      new BlockBuilder(draft, this.shared).lambda(lambda);
      return { target: variable, routine, captures: [] };
    });
    const [first] = functions;
    if (first) this.add({ kind: 'close', closures, site: first.lambda.site });
  }

  private operate(term: OperateTerm, target: Register): Operand {
    if (isApply(term)) {
      this.add({ kind: 'call', target, ...this.application(term) });
      return read(target);
    }
    const { operation, site } = term;
    const operands = term.operands.map((operand) => this.value(operand));
    if (operation.kind === 'primitive') this.checkOperands(operation.name, operands, site);
    this.add({ kind: 'operate', target, operation, operands, site });
    if (operation.kind === 'primitive' && PRIMITIVES[operation.name].result === 'never')
      this.neverReturn();
    return read(target);
  }

  private checkOperands(name: PrimitiveName, operands: readonly Operand[], site: Site): void {
    const { parameters } = PRIMITIVES[name];
    operands.forEach((operand, index) => {
      const expected = parameters[index] ?? parameters.at(-1) ?? 'any';
      if (expected === 'any') return;
      this.add({
        kind: 'check',
        operand,
        requirement: { kind: 'kinds', expected },
        site,
        before: name,
      });
    });
  }

  private application({ operands, site }: OperateTerm): Invocation {
    const values = operands.map((operand) => this.value(operand));
    this.checkOperands('%apply', values, site);
    return {
      callee: values[0] ?? constantLiteral('false'),
      operands: values.slice(1),
      spread: true,
      site,
    };
  }

  private loopOf({ callee }: CallTerm): Loop | undefined {
    return callee.kind === 'variable' ? this.shared.loopsByName.get(callee.variable) : undefined;
  }

  private exitOf({ callee }: CallTerm): Destination | undefined {
    return callee.kind === 'variable' ? this.exits.get(callee.variable) : undefined;
  }

  /** Whether the call is made of jumps within this function. */
  private jumps(call: CallTerm): boolean {
    return Boolean(this.loopOf(call) ?? this.exitOf(call) ?? earlyExit(call, this.shared.loops));
  }

  private invocation({ callee, operands, site }: CallTerm): Invocation {
    const values = operands.map((operand) => this.value(operand));
    return { callee: this.value(callee), operands: values, site };
  }

  private callReturning(call: CallTerm, target: Register = { name: '', hint: call.hint }): Operand {
    this.add({ kind: 'call', target, ...this.invocation(call) });
    if (call.notTail === 'never-returns') this.neverReturn();
    return read(target);
  }

  private call(call: CallTerm, destination: Destination): void {
    const loop = this.loopOf(call);
    if (loop) return this.callLoop(loop, call, destination);
    const [exit, operand] = [this.exitOf(call), call.operands[0]];
    if (exit && operand) return this.deliver(this.value(operand), exit, call.site);
    const early = earlyExit(call, this.shared.loops);
    if (early) {
      this.exits.set(early.exit, destination);
      return this.into(early.body, destination);
    }
    if (destination.kind !== 'return' || call.notTail) {
      return this.deliver(this.callReturning(call), destination, call.site);
    }
    const invocation = this.invocation(call);
    if (!this.restartInstead(call.callee, invocation))
      this.leave({ kind: 'tail-call', ...invocation });
  }

  private callLoop(loop: Loop, call: CallTerm, destination: Destination): void {
    const operands = call.operands.map((operand) => this.value(operand));
    const isFirstCall = loop.start === undefined;
    loop.start ??= this.newBlock();
    this.jump(loop.clause, loop.start, operands);
    if (!isFirstCall) return;
    this.enter(loop.start);
    this.into(loop.clause.body, destination);
  }

  /** Makes a tail call of the function itself a jump, and says whether that is all there is to do. */
  private restartInstead(callee: Term, { callee: value, operands, site }: Invocation): boolean {
    const { restart } = this;
    const { routine, closure } = this.draft;
    if (restart?.clause.parameters.length !== operands.length) return false;
    const isItself =
      (callee.kind === 'variable' && callee.variable === closure) ||
      (value.kind === 'procedure' && value.routine === routine);
    if (isItself) {
      this.jump(restart.clause, restart.start, operands);
    } else if (callee.kind === 'global' && callee.global === routine.global) {
      // The global may have been given another value, which the call must then reach.
      const [consequent, alternative] = [this.newBlock(), this.newBlock()];
      const target = { name: 'unchanged' };
      const operation = { kind: 'primitive', name: '%eq?' } as const;
      this.add({
        kind: 'operate',
        target,
        operation,
        operands: [value, procedureLiteral(routine)],
        site,
      });
      this.deliver(read(target), { kind: 'condition', consequent, alternative }, site);
      this.enter(consequent);
      this.jump(restart.clause, restart.start, operands);
      this.enter(alternative);
    }
    return isItself;
  }

  /** Gives all the parameters their values at once, though one's may be another's old value. */
  private jump({ parameters }: Clause, to: Label, operands: readonly Operand[]): void {
    const sources = operands.map((source, index) => {
      if (
        source.kind !== 'register' ||
        !parameters.slice(0, index).some((p) => p === source.register)
      )
        return source;
      const target = { name: source.register.name };
      this.add({ kind: 'move', target, operand: source });
      return read(target);
    });
    sources.forEach((source, index) => {
      const target = parameters[index];
      if (target) this.add({ kind: 'move', target, operand: source });
    });
    this.leave({ kind: 'jump', to });
  }
}
