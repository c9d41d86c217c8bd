/** Removes comprehensions with their `pass` and `stop`, and adds loops. These are the consumers. */
import { Builder } from '../../core/builder';
import type { Binding, Call, Comprehension, Expression } from '../../core/expression';
import { type Library, traitsNamedBy } from '../../core/library';
import { routeBody } from './control';
import { isFusible, open, openClauses, type State } from './producers';

export interface GeneratorContext {
  readonly library: Library;
}

export function compileComprehension(node: Comprehension, context: GeneratorContext): Expression {
  const consumers = new Consumers(new Builder(node.span), context.library);
  switch (node.kind) {
    case 'for':
      return consumers.generator(node);
    case 'for-all':
      return consumers.quantifier(node, true);
    case 'for-some':
      return consumers.quantifier(node, false);
    case 'for-fold':
      return consumers.fold(node, node.accumulator);
  }
}

/** The loop for a call of `gen->list`, `take`, `last` or `in?` on a sequence made on the spot. */
export function fuseConsumer(call: Call, context: GeneratorContext): Expression | undefined {
  const [first, second, extra] = call.operands;
  const { library } = context;
  const { consumes } = traitsNamedBy(call.callee, library);
  if (!consumes || !first || extra) return undefined;
  const consumers = new Consumers(new Builder(call.span), library);
  switch (consumes) {
    case 'list':
      return !second && isFusible(first, library) ? consumers.list(first) : undefined;
    case 'last':
      return !second && isFusible(first, library) ? consumers.last(first) : undefined;
    case 'take':
      return second && isFusible(first, library) ? consumers.take(first, second) : undefined;
    case 'search':
      // The library answers for a bare range by arithmetic, which beats any loop.
      return second?.kind === 'for' ? consumers.search(first, second) : undefined;
  }
}

class Consumers {
  constructor(
    private readonly build: Builder,
    private readonly library: Library,
  ) {}

  /** Suspends the loop at each element: the rest of it becomes the generator's tail. */
  generator(node: Comprehension): Expression {
    const { build } = this;
    const suspend = (rest: Expression): Expression =>
      this.helper('%make-generator', build.lambda([], rest));
    return open(node, this.library, (producer) =>
      suspend(
        producer([], {
          element: (value, _, next) => build.primitive('%cons', value, suspend(next([]))),
          finish: () => build.emptyList(),
        }),
      ),
    );
  }

  /** `goOn` is the verdict on an element that settles nothing, and so on an empty sequence. */
  quantifier(node: Comprehension, goOn: boolean): Expression {
    const { build } = this;
    return open({ ...node, kind: 'for' }, this.library, (producer) =>
      producer([], {
        element: (holds, _, next) =>
          goOn
            ? build.if(holds, next([]), build.boolean(false))
            : build.if(holds, build.boolean(true), next([])),
        finish: () => build.boolean(goOn),
      }),
    );
  }

  fold(node: Comprehension, accumulator: Binding): Expression {
    const { build, library } = this;
    const current = (): Expression => build.reference(accumulator.variable);
    return build.named('initial', accumulator.value, (initial) =>
      openClauses(node.clauses, build, library, (producer) =>
        producer([initial], {
          element: (_, state, next) => {
            const exits = {
              value: (result: Expression) => build.named('folded', result, (each) => next([each])),
              pass: () => next([current()]),
              stop: current,
            };
            const body = routeBody(node.body, exits, library);
            return build.let(accumulator.variable, slot(state, 0), body);
          },
          finish: (state) => slot(state, 0),
        }),
      ),
    );
  }

  list(sequence: Expression): Expression {
    const { build } = this;
    return open(sequence, this.library, (producer) =>
      producer([build.emptyList()], {
        element: (value, state, next) => next([build.primitive('%cons', value, slot(state, 0))]),
        finish: (state) => this.helper('%finish-list', slot(state, 0)),
      }),
    );
  }

  /** Leaves as soon as it has enough, so that no further element is computed. */
  take(sequence: Expression, count: Expression): Expression {
    const { build } = this;
    const isZero = (value: Expression): Expression =>
      build.primitive('%fixnum=', value, build.integer(0));
    const finish = (state: State): Expression => this.helper('%finish-list', slot(state, 0));
    return open(sequence, this.library, (producer) =>
      build.named('count', this.helper('%take-count', count), (wanted) => {
        const loop = producer([build.emptyList(), wanted], {
          element: (value, state, next) => {
            const taken = build.primitive('%cons', value, slot(state, 0));
            const left = build.primitive('%fixnum-', slot(state, 1), build.integer(1));
            return build.if(isZero(left), finish([taken]), next([taken, left]));
          },
          finish,
        });
        return build.if(isZero(wanted), build.emptyList(), loop);
      }),
    );
  }

  /** The state is the latest element and whether there was one: a marker would spoil its kind. */
  last(sequence: Expression): Expression {
    const { build } = this;
    return open(sequence, this.library, (producer) =>
      producer([build.integer(0), build.boolean(false)], {
        element: (value, _, next) => next([value, build.boolean(true)]),
        finish: (state) => build.if(slot(state, 1), slot(state, 0), this.helper('%no-last')),
      }),
    );
  }

  search(sought: Expression, sequence: Expression): Expression {
    const { build } = this;
    return build.named('sought', sought, (wanted) =>
      open(sequence, this.library, (producer) =>
        producer([], {
          element: (value, _, next) =>
            build.if(this.helper('equal?', wanted, value), build.boolean(true), next([])),
          finish: () => build.boolean(false),
        }),
      ),
    );
  }

  private helper(name: string, ...operands: Expression[]): Expression {
    return this.build.call(this.library.global(name), ...operands);
  }
}

function slot(state: State, index: number): Expression {
  const value = state[index];
  if (!value) throw new Error('A producer lost part of its consumer’s state');
  return value;
}
