/**
 * Type classes, after Wadler and Blott, "How to make ad-hoc polymorphism less ad hoc" (1989), solved
 * as in Peterson and Jones, "Implementing Type Classes" (1993).
 *
 * Each use of a constrained variable raises a goal for each constraint. Goals wait, outside the type
 * graph, for the end of their definition. There a goal on a known type is reduced by an instance,
 * and one on a variable of the definition becomes a constraint of its type and a parameter:
 *
 *     (define (double l) (* 2.0 (size (reverse l))))     raises (Sized (List a))
 *     by (=> (Sized a) (Sized (List a)))                 leaves (Sized a)
 *     (define (double sized l) (* 2.0 (size.List sized (reverse l))))
 */
import type { Method, TypeClass } from '../../core/classes';
import {
  type Expression,
  type Global,
  type Program,
  type Reference,
  type Variable,
} from '../../core/expression';
import type { TypeName } from '../../core/types';
import { eachNode, kindOf, type Node, resolve, resultOf } from '../graph/node';
import type { Predicate } from '../graph/scheme';
import { toType } from '../graph/to-type';
import type { Inference } from '../infer/inference';
import { arityAt, DictionaryWriter } from './dictionaries';
import {
  type Arity,
  type ConstrainedReference,
  type Given,
  type Goal,
  pathTo,
  type Use,
} from './evidence';
import { isNumeric } from './instances';
import { awaitsCaller } from './numbers';
import { conjuresValues, reduce } from './reduce';

/** One of the definitions that are generalised together. */
export interface Member {
  readonly variable: Variable;
  readonly value: Expression;
  readonly node: Node;
  /** Its constraints, if it has a declaration. */
  readonly declared: readonly Predicate[] | undefined;
  /** What `mark` gave once its value had been checked. */
  readonly end: number;
}

export class ClassSolver {
  /** The classes whose instances have mattered to the top-level form in hand. */
  readonly consulted = new Set<TypeClass>();
  /** For each global, what stands for the instances that its definition relies on. */
  readonly uses = new Map<Global, readonly Global[]>();
  readonly writer: DictionaryWriter;
  private pending: Goal[] = [];
  private useCount = 0;
  private readonly references: ConstrainedReference[] = [];
  /** A function's constraints are not known where it calls itself. */
  private readonly recursiveUses = new Map<Variable, { reference: Reference; serial: number }[]>();
  private readonly numbers = new Map<TypeName, number>();

  constructor(private readonly inference: Inference) {
    this.writer = new DictionaryWriter(inference);
  }

  mark(): number {
    return this.useCount;
  }

  numberOf(name: TypeName): number {
    if (!this.numbers.has(name)) this.numbers.set(name, this.numbers.size);
    return this.numbers.get(name) ?? 0;
  }

  /** Raises the goals of a reference whose type has just been instantiated. */
  raise(
    reference: Reference,
    node: Node,
    constraints: readonly Predicate[],
    method?: Method,
  ): void {
    this.pending.push(...this.goalsOf(reference, node, constraints, this.useCount++, method));
  }

  /** Raises goals that no reference stands for. */
  want(constraints: readonly Predicate[], use: Omit<Use, 'serial' | 'goals'>): Goal[] {
    const goals = this.goalsFor(constraints, { ...use, serial: this.useCount++, goals: new Map() });
    this.pending.push(...goals);
    return goals;
  }

  noteRecursion(reference: Reference): void {
    const uses = this.recursiveUses.get(reference.variable) ?? [];
    uses.push({ reference, serial: this.useCount++ });
    this.recursiveUses.set(reference.variable, uses);
  }

  /** Settles the goals raised since `start` that are about these definitions, and gives their constraints. */
  generalise(start: number, members: readonly Member[]): Map<Member, readonly Given[]> {
    // Those that wait from before stand first, since a definition puts back only its own.
    const first = this.pending.findLastIndex(({ use }) => use.serial < start) + 1;
    const givens = new Map<Member, readonly Given[]>();
    if (first === this.pending.length && members.every(({ declared }) => !declared?.length))
      return givens;
    const { level } = this.inference.graph;
    const roots = members.map(({ node }) => node);
    const open = this.simplify(this.pending.splice(first), level, roots);

    const inferred = [...open, ...members.flatMap(({ declared }) => declared ?? [])];
    for (const member of members) {
      const constraints = member.declared ?? this.constraintsOn(member.node, inferred, level);
      const own = constraints.map(({ class: typeClass, node }): Given => {
        const name = typeClass.text.toLowerCase();
        return {
          class: typeClass,
          node,
          variable: { kind: 'local', name, span: member.value.span },
        };
      });
      if (own.length === 0) continue;
      givens.set(member, own);
      for (const { reference, serial } of this.recursiveUses.get(member.variable) ?? []) {
        open.push(...this.goalsOf(reference, member.node, own, serial));
      }
    }
    for (const goal of open) {
      const owner = members.find(({ end }) => goal.use.serial < end);
      this.discharge(goal, (owner && givens.get(owner)) ?? [], owner);
    }
    return givens;
  }

  /** At the end of a top-level form: a goal on an unknown type may yet be settled by a later one. */
  settleKnown(defined: readonly Global[], result: Node | undefined): void {
    this.pending.push(...this.simplify(this.pending.splice(0), -1, result ? [result] : []));
    const instances = [...this.consulted].map((typeClass) => typeClass.instances);
    if (instances.length > 0) for (const variable of defined) this.uses.set(variable, instances);
    this.consulted.clear();
  }

  /** Ends the input. Gives the constraints that remain on its value, if that is a function. */
  finish(program: Program, result: Node | undefined): Predicate[] {
    const shown =
      result && kindOf(result) === 'function' ? this.constraintsOn(result, this.pending, -1) : [];
    for (const goal of this.pending.splice(0)) {
      const isShown = shown.some(({ node }) => isSameVariable(node, goal.node));
      if (!isShown || goal.class.isDerived) this.discharge(goal, [], undefined);
    }
    this.writer.supplyAll(
      this.references,
      program.flatMap((form) => (form.kind === 'declare' ? [] : form.value)),
    );
    return shown;
  }

  private goalsOf(
    reference: Reference,
    node: Node,
    constraints: readonly Predicate[],
    serial: number,
    method?: Method,
  ): Goal[] {
    const { span, variable } = reference;
    const goals = this.goalsFor(constraints, {
      span,
      name: variable.name,
      node,
      serial,
      goals: new Map(),
    });
    const arity: Arity = arityAt(node);
    this.references.push({ reference, goals, method, arity });
    return goals;
  }

  private goalsFor(constraints: readonly Predicate[], use: Use): Goal[] {
    for (const constraint of constraints) this.consulted.add(constraint.class);
    return constraints.map(({ class: typeClass, node }) => ({ class: typeClass, node, use }));
  }

  /**
   * Reduces the goals as far as they go, and gives those that are left on variables above `level`.
   * Those about the types of an outer definition go back to wait for its end.
   */
  private simplify(goals: readonly Goal[], level: number, roots: readonly Node[]): Goal[] {
    const { inference } = this;
    let open = [...goals];
    // Choosing an instance can settle the type that another goal waits for.
    for (let hasProgressed = true; hasProgressed;) {
      hasProgressed = false;
      const queue = open;
      open = [];
      for (const goal of queue) {
        const state = this.stateOf(goal, level, roots);
        const parts = state === 'known' ? reduce(inference, goal) : undefined;
        hasProgressed ||= parts !== undefined;
        if (parts) queue.push(...parts);
        else if (state === 'outer') this.pending.push(goal);
        else open.push(goal);
      }
    }
    return open;
  }

  private stateOf(
    goal: Goal,
    level: number,
    roots: readonly Node[],
  ): 'known' | 'variable' | 'outer' {
    const { inference } = this;
    const node = resolve(goal.node);
    const { head } = node;
    if ((head.kind === 'rigid' ? head.level : node.level) <= level) return 'outer';
    if (head.kind === 'unknown' || head.kind === 'rigid') return 'variable';
    if (head.kind !== 'number') return 'known';
    const instances = inference.environment.get(goal.class.instances)?.instances ?? [];
    if (goal.class.isDerived && !instances.some(isNumeric)) return 'known';
    return awaitsCaller(inference.graph, node, level, roots);
  }

  /** Those of the predicates that are about the variables of a type, less what the others imply. */
  private constraintsOn(root: Node, predicates: readonly Predicate[], level: number): Predicate[] {
    const { graph, settings } = this.inference;
    const candidates = predicates.filter(
      ({ class: typeClass }) => settings.isTyped || !typeClass.isDerived,
    );
    const ordered = new Set<Predicate>();
    eachNode(root, (node) => {
      if (node.head.kind !== 'unknown' && node.head.kind !== 'rigid') return true;
      for (const each of candidates) if (isSameVariable(each.node, node)) ordered.add(each);
      return true;
    });
    for (const each of candidates) {
      const node = resolve(each.node);
      if (node.head.kind === 'number' && awaitsCaller(graph, node, level, [root]) === 'variable')
        ordered.add(each);
    }
    const all = [...ordered];
    return all.filter(
      (one, index) =>
        !all.some(
          (other, place) => (other.class !== one.class || place < index) && implies(other, one),
        ),
    );
  }

  private discharge(goal: Goal, givens: readonly Given[], owner: Member | undefined): void {
    const { inference } = this;
    const isNumber = kindOf(goal.node) === 'number';
    for (const given of givens) {
      // All the `num` of a declaration share its constraint.
      const isAbout =
        isSameVariable(given.node, goal.node) ||
        (isNumber && owner?.declared && kindOf(given.node) === 'number');
      const path = isAbout ? pathTo(given.class, goal.class) : undefined;
      if (!path) continue;
      goal.evidence = { kind: 'parameter', variable: given.variable, path };
      return;
    }
    if (goal.class.isDerived) goal.evidence = { kind: 'structural' };
    const { span, name } = goal.use;
    const common = { span, name, class: goal.class };
    // A declaration may leave out a record's fields, and then says nothing of them.
    const isLeftOut = !goal.class.isDerived && owner && holdsVariable(owner.node, goal.node);
    if (owner?.declared && (isNumber || isLeftOut || kindOf(goal.node) === 'rigid')) {
      const variable = isNumber ? ({ kind: 'variable', name: 'num' } as const) : toType(goal.node);
      inference.report({
        kind: 'missing-constraint',
        ...common,
        type: variable,
        owner: owner.variable.name,
      });
    } else if (!goal.class.isDerived && this.needsChoice(goal)) {
      inference.report({ kind: 'ambiguous-type', ...common });
    }
  }

  /** In `(size '())` nothing fixes the elements' type, but nor can any method be asked about one. */
  private needsChoice({ class: typeClass, node, use }: Goal): boolean {
    if (kindOf(node) !== 'unknown') return true;
    const isInDoubt = this.inference.problems.some(({ kind }) => kind === 'forward-reference');
    if (isInDoubt || !conjuresValues(typeClass)) return false;
    return holdsVariable(kindOf(use.node) === 'function' ? resultOf(use.node) : use.node, node);
  }
}

function holdsVariable(root: Node, variable: Node): boolean {
  let holds = false;
  eachNode(root, (part) => !(holds ||= isSameVariable(part, variable)));
  return holds;
}

function implies(one: Predicate, other: Predicate): boolean {
  return isSameVariable(one.node, other.node) && pathTo(one.class, other.class) !== undefined;
}

function isSameVariable(one: Node, other: Node): boolean {
  const [first, second] = [resolve(one), resolve(other)];
  return first === second || (first.head.kind === 'rigid' && first.head === second.head);
}
