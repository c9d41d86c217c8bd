/**
 * Sequences as code that pushes elements into a sink. A pipeline is fused by handing each stage the
 * next one as its sink, so no generator stands between them:
 *
 *     (for-fold ((sum 0)) ((x (where ((i (range 0 n))) (odd? i)))) (+ sum x))
 *     (let loop ((i 0) (sum 0)) (if (< i n) (loop (+ i 1) (if (odd? i) (+ sum i) sum)) sum))
 */
import { Builder } from '../../core/builder';
import type { Comprehension, Expression, SequenceClause } from '../../core/expression';
import { type Library, traitsNamedBy } from '../../core/library';
import { routeBody } from './control';

/** What the consumer carries from one element to the next, such as a fold's accumulator. */
export type State = readonly Expression[];

/** A tail call of a label, which may be written many times. */
export type Jump = (state: State) => Expression;

export interface Sink {
  /** Asked at most once. `value` and `state` are variables; `next` asks for another element. */
  readonly element: (value: Expression, state: State, next: Jump) => Expression;
  readonly finish: Jump;
}

export type Producer = (start: State, sink: Sink) => Expression;

type Use = (producer: Producer) => Expression;

/** Evaluates what making the sequence would evaluate, but none of its elements. */
export function open(sequence: Expression, library: Library, use: Use): Expression {
  switch (sequence.kind) {
    case 'for':
      return openComprehension(sequence, library, use);
    case 'the':
      return open(sequence.value, library, use);
    case 'let':
    case 'letrec':
      return { ...sequence, body: open(sequence.body, library, use) };
    default: {
      const range = rangeOf(sequence, library);
      const build = new Builder(sequence.span);
      if (isReader(sequence, library)) return openReader(sequence, library, use);
      return range ? openRange(range, build, library, use) : openValue(sequence, library, use);
    }
  }
}

/** Whether `open` would avoid making the sequence. */
export function isFusible(sequence: Expression, library: Library): boolean {
  switch (sequence.kind) {
    case 'the':
      return isFusible(sequence.value, library);
    case 'let':
    case 'letrec':
      return isFusible(sequence.body, library);
    default:
      return sequence.kind === 'for' || rangeOf(sequence, library) !== undefined;
  }
}

/** Opens nested clauses as one sequence, whose sink finds the elements in the clauses' variables. */
export function openClauses(
  clauses: readonly SequenceClause[],
  build: Builder,
  library: Library,
  use: Use,
): Expression {
  const [first, ...inner] = clauses;
  if (!first) return use((start, sink) => sink.element(build.unit(), start, sink.finish));
  return open(first.sequence, library, (outer) =>
    use((start, sink) =>
      outer(start, {
        finish: sink.finish,
        element: (value, state, next) =>
          build.let(
            first.variable,
            value,
            openClauses(inner, build, library, (producer) =>
              producer(state, { element: sink.element, finish: next }),
            ),
          ),
      }),
    ),
  );
}

function openComprehension(node: Comprehension, library: Library, use: Use): Expression {
  const build = new Builder(node.span);
  return openClauses(node.clauses, build, library, (producer) =>
    use((start, sink) =>
      producer(start, {
        finish: sink.finish,
        element: (_, state, next) =>
          routeBody(
            node.body,
            {
              value: (result) =>
                build.named('element', result, (value) => sink.element(value, state, next)),
              pass: () => next(state),
              stop: () => sink.finish(state),
            },
            library,
          ),
      }),
    ),
  );
}

/** How one kind of sequence is stepped through. */
interface Stepping {
  readonly first: Expression;
  readonly hasMore?: (cursor: Expression) => Expression;
  readonly element: (cursor: Expression) => Expression;
  readonly next: (cursor: Expression) => Expression;
}

function loop(build: Builder, stepping: Stepping): Producer {
  return (start, sink) => {
    const label = build.local('loop');
    const cursorVariable = build.local('cursor');
    const stateVariables = start.map(() => build.local('state'));
    const cursor = build.reference(cursorVariable);
    const state = stateVariables.map((variable) => build.reference(variable));
    const visit = build.named('element', stepping.element(cursor), (value) =>
      sink.element(value, state, (later) => build.call(label, stepping.next(cursor), ...later)),
    );
    const body = stepping.hasMore
      ? build.if(stepping.hasMore(cursor), visit, sink.finish(state))
      : visit;
    return build.letrec(
      label,
      build.lambda([cursorVariable, ...stateVariables], body),
      build.call(label, stepping.first, ...start),
    );
  };
}

type Range =
  | { readonly start: Expression; readonly end?: Expression; readonly step?: Expression }
  | { readonly start?: undefined; readonly end: Expression; readonly step?: undefined };

function rangeOf(sequence: Expression, library: Library): Range | undefined {
  if (sequence.kind !== 'call') return undefined;
  const { produces } = traitsNamedBy(sequence.callee, library);
  const [start, end, step, extra] = sequence.operands;
  if (produces === 'from' && start && !end) return { start };
  if (produces !== 'range' || !start || extra) return undefined;
  return end ? { start, end, step } : { end: start };
}

function openRange(range: Range, build: Builder, library: Library, use: Use): Expression {
  const helper = (name: string, ...operands: Expression[]): Expression =>
    build.call(library.global(name), ...operands);
  const bound = (value: Expression): Expression =>
    helper('%range-bound', build.symbol(range.end ? 'range' : 'from'), value);
  const counting = (first: Expression, step: bigint, end?: Expression): Stepping => ({
    first,
    hasMore: end && ((cursor) => build.primitive(step > 0n ? '%less' : '%greater', cursor, end)),
    element: (cursor) => cursor,
    next: (cursor) => build.primitive('%add', cursor, build.integer(step)),
  });
  const general = (start: Expression, end: Expression, step: Expression): Stepping => {
    const element = (cursor: Expression): Expression => helper('%range-at', start, step, cursor);
    return {
      first: helper('%range-first', start, step),
      hasMore: (cursor) => helper('%range-within?', element(cursor), end, step),
      element,
      next: (cursor) => helper('%range-next', step, cursor),
    };
  };
  const step = range.step ?? build.integer(1);
  const fixedStep = step.kind === 'constant' && step.datum.kind === 'integer' && step.datum.value;

  if (!range.start) {
    return build.named('end', bound(range.end), (end) =>
      use(loop(build, counting(helper('%range-origin', end), 1n, end))),
    );
  }
  return build.named('start', bound(range.start), (start) => {
    if (!range.end) return use(loop(build, counting(start, 1n)));
    return build.named('end', bound(range.end), (end) =>
      fixedStep
        ? use(loop(build, counting(start, fixedStep, end)))
        : build.named('step', helper('%range-step', step), (checked) =>
            use(loop(build, general(start, end, checked))),
          ),
    );
  });
}

function isReader(sequence: Expression, library: Library): boolean {
  return sequence.kind === 'call' && traitsNamedBy(sequence.callee, library).produces === 'reader';
}

/**
 * Nothing else can walk the generator of `(in-lines path)`, so the loop calls its reader and keeps no
 * cells. A chain of those would lead from any that grew old to all that came after.
 */
function openReader(sequence: Expression, library: Library, use: Use): Expression {
  const build = new Builder(sequence.span);
  return build.named('reader', build.call(library.global('%reader-of'), sequence), (reader) =>
    use(
      loop(build, {
        first: build.call(reader),
        hasMore: (cursor) => build.call(library.global('%element?'), cursor),
        element: (cursor) => cursor,
        next: () => build.call(reader),
      }),
    ),
  );
}

/** Any sequence that exists at run time: see the cursors in the library's `generators.scm`. */
function openValue(sequence: Expression, library: Library, use: Use): Expression {
  const build = new Builder(sequence.span);
  const helper = (name: string, ...operands: Expression[]): Expression =>
    build.call(library.global(name), ...operands);
  return build.named('sequence', sequence, (value) =>
    build.named('source', helper('%cursor-source', build.symbol('for'), value), (source) =>
      use(
        loop(build, {
          first: helper('%cursor-first', source, value),
          hasMore: (cursor) => helper('%cursor-more?', source, cursor),
          element: (cursor) => helper('%cursor-element', source, cursor),
          next: (cursor) => helper('%cursor-next', source, cursor),
        }),
      ),
    ),
  );
}
