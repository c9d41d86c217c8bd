import type { Call, Expression, Global, Local, Variable } from '../../core/expression';
import type { Library } from '../../core/library';
import type { TypeNotation } from '../../core/print-type';
import type { Span } from '../../diagnostics/span';
import { castTo, testFor } from '../casts';
import { ClassSolver } from '../classes/solver';
import type { Entry, TypeEnvironment } from '../environment';
import { Flow, type TypeConflict } from '../graph/flow';
import type { Graph } from '../graph/graph';
import { kindOf, type Node, resolve } from '../graph/node';
import type { Scheme } from '../graph/scheme';
import { widenToAny } from '../leniencies/rules';
import type { InferenceObserver } from '../observer';
import type { Expectation, Problem, Site } from '../problem';
import { Rewrites } from '../rewrite';
import type { Survey } from '../survey';
import { Conflicts } from './conflicts';
import { Narrowings } from './narrowings';

/** The most nodes that a type may have. The Scheme dialect widens a larger one, and does so sooner. */
const LARGEST_TYPE = { typed: 5000, lenient: 150 } as const;

export interface Settings {
  readonly isTyped: boolean;
  readonly allowsForwardReferences: boolean;
  readonly notation: TypeNotation | undefined;
  readonly willNotRun?: boolean;
}

/** A branch of unknown type beside a `#f`. It waits, since it may turn out to be an `OrFalse` itself. */
export interface UndecidedBranch {
  readonly node: Node;
  readonly payload: Node;
  readonly site: Site;
}

/** The state of checking one input. */
export class Inference {
  readonly graph: Graph;
  readonly problems: Problem[] = [];
  readonly conflicts: Conflicts;
  readonly classes = new ClassSolver(this);
  readonly narrowings = new Narrowings();
  readonly rewrites = new Rewrites();
  readonly types = new Map<Expression | Local, Node>();
  /** The variables in scope that this input binds. */
  readonly schemes = new Map<Variable, Scheme>();
  /** What this input defines each variable as. */
  readonly values = new Map<Variable, Expression>();
  /** The functions whose bodies are being checked. */
  readonly unfinished = new Set<Variable>();
  /** The parameters without a declared type, and whether nothing was known of each on entry. */
  readonly parameters = new Map<Variable, { readonly isOpen: boolean }>();
  /** The uses of globals that nothing defines, and the calls of them with their names. */
  readonly undefinedUses = new Set<Expression>();
  readonly unknownCalls = new Map<Call, string>();
  /** The nodes that the code asks questions of, until their definition ends. */
  readonly questioned: Node[] = [];
  readonly undecided: UndecidedBranch[] = [];
  /** The expressions whose values go nowhere. */
  readonly discarded: Expression[] = [];
  /** What can be done only once a top-level definition's types are final. */
  readonly postponed: (() => void)[] = [];
  /** How many lambdas and generators enclose the expression in hand. */
  delayDepth = 0;
  observer: InferenceObserver | undefined;

  constructor(
    readonly library: Library,
    readonly environment: TypeEnvironment,
    readonly survey: Survey,
    readonly settings: Settings,
    /** The entries that this input's definitions replace. */
    readonly previous: ReadonlyMap<Global, Entry | undefined>,
  ) {
    this.graph = environment.graph;
    this.conflicts = new Conflicts(environment, this.problems, this.rewrites);
  }

  get largestType(): number {
    return this.settings.isTyped ? LARGEST_TYPE.typed : LARGEST_TYPE.lenient;
  }

  /** The Scheme dialect hears only of certain faults, which are found apart from inference. */
  report(problem: Problem): void {
    if (this.settings.isTyped) this.problems.push(problem);
  }

  /** Lets values go where a type is expected. */
  flow(actual: Node, expected: Node, site: Site): void {
    const { span, expression, expectation } = site;
    if (!this.settings.isTyped) {
      this.mix(actual, expected, span, expectation);
      return;
    }
    const whole = { actual, expected };
    const watch = this.observer?.constrain(whole, span, expectation);
    const flow = new Flow(this.graph, {
      canCheck: expression !== undefined,
      largestType: this.largestType,
      span,
      onConflict: (conflict) => {
        watch?.conflict();
        this.conflicts.add(conflict, site, whole, flow);
      },
    });
    flow.pass(actual, expected);
    watch?.solved();
    if (flow.hasExploded) this.report({ kind: 'type-too-large', span, limit: this.largestType });
    if (flow.unproven.length === 0 || !expression) return;

    const places = new Set(flow.unproven.map((constraint) => constraint.expected));
    const { test, untested } = testFor(this.graph, expected, places);
    if (test) this.rewrites.add(expression, castTo(expected, test, this.settings.notation));
    const conflict = flow.unproven.find(
      (constraint) => untested.has(constraint.expected) && kindOf(constraint.actual) !== 'any',
    );
    if (conflict) this.conflicts.warn({ conflict, site, whole }, 'unchecked');
    for (const node of untested) this.graph.widen(node);
  }

  /** As `flow`, where every conflict means `Any`: in the Scheme dialect, and among quoted data. */
  mix(actual: Node, expected: Node, span: Span, expectation?: Expectation): void {
    const { graph, largestType } = this;
    const watch = this.observer?.constrain({ actual, expected }, span, expectation);
    const onConflict = (conflict: TypeConflict): void => {
      watch?.conflict();
      widenToAny(graph, conflict);
    };
    new Flow(graph, { canCheck: false, largestType, span, onConflict }).pass(actual, expected);
    watch?.solved();
  }

  /** A new place that holds a node's values, and can take others without changing that node. */
  copyOf(node: Node, span: Span): Node {
    const copy = this.graph.unknown();
    this.mix(node, copy, span);
    return resolve(copy);
  }

  isAssigned(variable: Variable): boolean {
    if (this.survey.assigned.has(variable)) return true;
    if (variable.kind === 'local') return false;
    const isRedefined = (this.survey.definers.get(variable)?.length ?? 0) > 1;
    return isRedefined || this.environment.get(variable)?.isAssigned === true;
  }

  /** The expression that a variable is certain to hold the value of. */
  valueOf(variable: Variable): Expression | undefined {
    if (this.isAssigned(variable)) return undefined;
    return (
      this.values.get(variable) ??
      (variable.kind === 'global' ? this.environment.get(variable)?.value : undefined)
    );
  }
}
