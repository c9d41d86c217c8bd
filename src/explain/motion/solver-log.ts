/** Writes down what the checker does, with each type as it stood at that moment. */
import type { Subtyping } from '../../check/graph/flow';
import { eachNode, isUnknown, type Node, resolve } from '../../check/graph/node';
import { toAcceptedType, toType, type VariableNames } from '../../check/graph/to-type';
import type { ConstraintWatch, InferenceObserver } from '../../check/observer';
import type { Expectation } from '../../check/problem';
import type { Expression, TopLevelForm, Variable } from '../../core/expression';
import type { Type } from '../../core/types';
import { isInside, type Span, textOf } from '../../diagnostics/span';
import { abbreviate } from '../line';
import { MOST_STEPS } from './recording';

const TYPE_WIDTH = 60;
/** Unknowns are Greek, as in the textbooks, so that none is taken for one of the program's variables. */
const LETTERS = 'αβγδεζηθκμξπστφψω';

/** A variable of the program, or a type variable, and its type. */
export interface Typing {
  readonly name: string;
  readonly type: string;
}

export type Happening =
  | ({ readonly kind: 'bind' } & Typing)
  | {
      readonly kind: 'constraint';
      readonly actual: string;
      readonly expected: string;
      readonly why: Expectation | undefined;
      readonly holds: boolean;
    }
  /** The checker gave a shape to what was unknown, as it does to a variable that is called. */
  | { readonly kind: 'shape' }
  | { readonly kind: 'call'; readonly type: string }
  | { readonly kind: 'end'; readonly defined: readonly Typing[] };

export type Entry = Happening & {
  readonly span: Span;
  /** The type variables that it solved. */
  readonly solved: readonly Typing[];
  /** The variables of the program whose types it changed. */
  readonly changed: ReadonlyMap<Variable, string>;
};

export class SolverLog implements InferenceObserver {
  /** For each form or group of definitions, in the order of checking. */
  readonly groups: Entry[][] = [];
  private count = 0;
  private forms: readonly TopLevelForm[] = [];
  private names: VariableNames = new Map();
  private readonly variables = new Map<Variable, { node: Node; type?: string }>();
  /** The type variables that have been shown, and are yet to be solved. */
  private readonly unsolved = new Map<Node, string>();

  constructor(
    private readonly shown: Span,
    private readonly showType: (type: Type) => string,
  ) {}

  begin(forms: readonly TopLevelForm[]): void {
    this.forms = forms.filter(({ span }) => isInside(span, this.shown));
    this.names = new Map();
    this.variables.clear();
    this.unsolved.clear();
    if (this.isListening) this.groups.push([]);
  }

  bind(variable: Variable, node: Node): void {
    if (!this.isListening) return;
    const isLocal = variable.kind === 'local';
    const span = isLocal ? variable.span : this.definitionOf(variable)?.span;
    if (!span || (isLocal && textOf(span) !== variable.name)) return;
    this.noticeShapes(span);
    this.variables.set(variable, { node });
    this.log({ kind: 'bind', name: variable.name, type: this.show(node) }, span);
  }

  constrain(constraint: Subtyping, span: Span, why?: Expectation): ConstraintWatch | undefined {
    const isTrivial = resolve(constraint.actual) === resolve(constraint.expected);
    if (isTrivial || !this.isWritten(span)) return undefined;
    this.noticeShapes(span);
    const actual = this.show(constraint.actual);
    const expected = this.show(constraint.expected, toAcceptedType);
    let holds = true;
    return {
      conflict: () => (holds = false),
      solved: () => this.log({ kind: 'constraint', actual, expected, why, holds }, span),
    };
  }

  infer(expression: Expression, node: Node): void {
    if (expression.kind !== 'call' || !this.isWritten(expression.span)) return;
    this.noticeShapes(expression.span);
    this.log({ kind: 'call', type: this.show(node) }, expression.span);
  }

  end(): void {
    const [first] = this.forms;
    if (!first || !this.isListening) return;
    const defined = [...this.variables].flatMap(([variable, { node }]) =>
      variable.kind === 'global' ? { name: variable.name, type: this.show(node) } : [],
    );
    if (defined.length > 0) this.log({ kind: 'end', defined }, first.span);
  }

  /** One entry more than a page holds tells that there were more. */
  private get isListening(): boolean {
    return this.forms.length > 0 && this.count <= MOST_STEPS;
  }

  private definitionOf(variable: Variable): TopLevelForm | undefined {
    return this.forms.find((form) => form.kind === 'define' && form.variable === variable);
  }

  /** The code that a definition stands for, such as a record's accessors, has the span of it all or of its name. */
  private isWritten(span: Span): boolean {
    const isWhole = (form: TopLevelForm): boolean =>
      form.kind === 'define' &&
      (isInside(form.span, span) ||
        (isInside(form.value.span, span) && textOf(span) === form.variable.name));
    return this.isListening && isInside(span, this.shown) && !this.forms.some(isWhole);
  }

  private noticeShapes(near: Span): void {
    const node = [...this.unsolved.keys()].find((each) => !isUnknown(each));
    const cause = node && resolve(node).cause;
    if (node) this.log({ kind: 'shape' }, cause && this.isWritten(cause) ? cause : near);
  }

  private log(happening: Happening, span: Span): void {
    const solved: Typing[] = [];
    for (const [node, name] of [...this.unsolved]) {
      if (isUnknown(node) && !node.link) continue;
      this.unsolved.delete(node);
      solved.push({ name, type: this.show(node) });
    }
    const changed = new Map<Variable, string>();
    for (const [variable, held] of this.variables) {
      const type = this.show(held.node);
      if (type !== held.type) changed.set(variable, type);
      held.type = type;
    }
    this.groups.at(-1)?.push({ ...happening, span, solved, changed });
    this.count++;
  }

  private show(root: Node, read = toType): string {
    const known = this.names.size;
    const type = read(root, this.names);
    const fresh = [...this.names.keys()].slice(known);
    fresh.forEach((key, index) => this.names.set(key, letterAt(known + index)));
    const text = abbreviate(
      this.showType(fresh.length > 0 ? read(root, this.names) : type),
      TYPE_WIDTH,
    );
    eachNode(root, (node) => {
      const name = isUnknown(node) ? this.names.get(`#${node.id}`) : undefined;
      if (name !== undefined) this.unsolved.set(node, name);
      return true;
    });
    return text;
  }
}

function letterAt(index: number): string {
  return `${LETTERS[index % LETTERS.length]}${Math.floor(index / LETTERS.length) || ''}`;
}
