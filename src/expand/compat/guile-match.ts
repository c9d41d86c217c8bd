/**
 * Guile's `match`, which is Wright and Cartwright's: a list pattern looks like the list, with no
 * `list` before it. It becomes tests, each of which goes on or else calls the next clause:
 *
 *     (match v ((a . _) a) …)
 *     (let ((fail (lambda () …))) (if (pair? v) (let ((a (car v))) a) (fail)))
 */
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { expectClause, operandAt } from '../shapes';
import {
  Fault,
  type Form,
  type Identifier,
  isIdentifier,
  isNamed,
  itemsOf,
  keyOf,
  type ListDatum,
  listOf,
} from '../syntax';
import { wrongPart } from '../wording/forms';
import { Writer } from './writer';

/** Writes what follows a match, given the variables that are bound by then. */
type Next = (bound: readonly Identifier[]) => Datum;

interface State {
  readonly bound: readonly Identifier[];
  readonly failure: Datum;
}

const LEAST_REPETITIONS = new Map([
  ['...', 0],
  ['___', 0],
  ['..1', 1],
]);

export function rewriteGuileMatch(form: Form, expander: Expander): Datum {
  const writer = new Writer(form.span, expander);
  const subject = writer.fresh('subject');
  const clauses = form.operands.slice(1).reduceRight(
    (later: Datum, clause) => {
      const [pattern, body] = expectClause(form, clause, 'a pattern and a result in parentheses');
      const [arrow, name] = itemsOf(body[0]) ?? [];
      const fail = writer.fresh('match');
      const result =
        name && isNamed(arrow, '=>')
          ? writer.write`(let ((${name} ${fail})) ${body.slice(1)})`
          : writer.write`(let () ${body.length > 0 ? body : writer.write`(void)`})`;
      const state = { bound: [], failure: writer.write`(${fail})` };
      const tests = new Tests(form, writer).of(pattern, subject, state, () => result);
      return writer.write`(let ((${fail} (lambda () ${later}))) ${tests})`;
    },
    writer.write`(%no-match ${subject})`,
  );
  return writer.write`(let ((${subject} (the Any ${operandAt(form, 0, 'a value')}))) ${clauses})`;
}

class Tests {
  constructor(
    private readonly form: Form,
    private readonly writer: Writer,
  ) {}

  /** `value` is an expression, which is evaluated at most once. */
  of(pattern: Datum, value: Datum, state: State, next: Next): Datum {
    const { writer } = this;
    const { bound } = state;
    if (isNamed(pattern, '_')) return next(bound);
    if (isIdentifier(pattern) && !pattern.name.startsWith('#:')) {
      if (LEAST_REPETITIONS.has(pattern.name))
        throw this.fault(pattern, 'a pattern before the ellipsis');
      return bound.some((name) => keyOf(name) === keyOf(pattern))
        ? this.provided(writer.write`(equal? ${value} ${pattern})`, next(bound), state)
        : writer.write`(let ((${pattern} ${value})) ${next([...bound, pattern])})`;
    }
    if (pattern.kind !== 'vector' && (pattern.kind !== 'list' || pattern.items.length === 0)) {
      return this.provided(writer.write`(equal? ${value} '${pattern})`, next(bound), state);
    }
    const part = writer.fresh('part');
    const tests =
      pattern.kind === 'list'
        ? this.compound(pattern, part, state, next)
        : this.provided(
            writer.write`(vector? ${part})`,
            this.of(
              { ...pattern, kind: 'list' },
              writer.write`(vector->list ${part})`,
              state,
              next,
            ),
            state,
          );
    return writer.write`(let ((${part} ${value})) ${tests})`;
  }

  private compound(pattern: ListDatum, value: Identifier, state: State, next: Next): Datum {
    const { writer } = this;
    const [head, ...operands] = itemsOf(pattern) ?? [];
    const [first, ...rest] = operands;
    const keyword = isIdentifier(head) ? head.name : '';
    const same = (patterns: readonly Datum[]): Datum =>
      this.all(
        patterns.map((each) => [each, value]),
        state,
        next,
      );
    if (keyword === 'and') return same(operands);
    if (keyword === 'or') return this.alternatives(operands, value, state, next);
    if (!first) return this.pair(pattern, value, state, next);
    switch (keyword) {
      case 'quote':
        return this.provided(writer.write`(equal? ${value} '${first})`, next(state.bound), state);
      case 'quasiquote':
        return this.of(this.unquoted(first), value, state, next);
      case '?':
        return this.provided(writer.write`(${first} ${value})`, same(rest), state);
      case '=':
        return this.all(
          rest.map((each) => [each, writer.write`(${first} ${value})`]),
          state,
          next,
        );
      case 'not': {
        const none = { ...state, failure: writer.write`#t` };
        const differs = this.alternatives(operands, value, none, () => writer.write`#f`);
        return this.provided(differs, next(state.bound), state);
      }
      case '$': {
        const fields = rest.map(
          (each, index) =>
            [each, writer.write`(%record-field ${value} ${writer.integer(index)})`] as const,
        );
        return this.provided(
          writer.write`(%of-record-type? ${first} ${value})`,
          this.all(fields, state, next),
          state,
        );
      }
      default:
        return this.pair(pattern, value, state, next);
    }
  }

  private pair(
    { items, tail, span }: ListDatum,
    value: Identifier,
    state: State,
    next: Next,
  ): Datum {
    const { writer } = this;
    const [first = writer.visible('_'), second] = items;
    const least = isIdentifier(second) ? LEAST_REPETITIONS.get(second.name) : undefined;
    if (least !== undefined) {
      const end = listOf(items.slice(2), tail, span);
      const long = writer.write`(%has-pairs? ${value} ${writer.integer(least + items.length - 2)})`;
      return this.provided(long, this.repetition(first, end, value, state, next), state);
    }
    const parts = [
      [first, writer.write`(car ${value})`],
      [listOf(items.slice(1), tail, span), writer.write`(cdr ${value})`],
    ] as const;
    return this.provided(writer.write`(pair? ${value})`, this.all(parts, state, next), state);
  }

  /** Takes elements for as long as more are left than `end` has. Each variable gets a list. */
  private repetition(
    pattern: Datum,
    end: Datum,
    value: Identifier,
    state: State,
    next: Next,
  ): Datum {
    const { writer } = this;
    const [loop, rest] = [writer.fresh('loop'), writer.fresh('rest')];
    let lists: (readonly [variable: Identifier, list: Identifier])[] = [];
    const turn = this.of(pattern, writer.write`(car ${rest})`, state, (bound) => {
      lists = bound.slice(state.bound.length).map((name) => [name, writer.fresh(name.name)]);
      return writer.write`(${loop} (cdr ${rest}) ${lists.map(([name, list]) => writer.write`(cons ${name} ${list})`)})`;
    });
    const bound = [...state.bound, ...lists.map(([name]) => name)];
    const kept = writer.integer((end.kind === 'list' ? end.items.length : 0) + 1);
    return writer.write`(let ${loop} ((${rest} ${value}) ${lists.map(([, list]) => writer.write`(${list} '())`)})
      (if (%has-pairs? ${rest} ${kept})
          ${turn}
          (let (${lists.map(([name, list]) => writer.write`(${name} (reverse ${list}))`)})
            ${this.of(end, rest, { ...state, bound }, next)})))`;
  }

  /** What follows is written once, as a procedure of the variables that the last alternative binds. */
  private alternatives(
    patterns: readonly Datum[],
    value: Identifier,
    state: State,
    next: Next,
  ): Datum {
    const { writer } = this;
    const matched = writer.fresh('matched');
    let variables: readonly Identifier[] | undefined;
    const tests = patterns.reduceRight((later: Datum, pattern) => {
      const other = writer.fresh('other');
      const own = this.of(
        pattern,
        value,
        { ...state, failure: writer.write`(${other})` },
        (bound) => {
          variables ??= bound.slice(state.bound.length);
          const has = (name: Identifier): boolean =>
            bound.some((each) => keyOf(each) === keyOf(name));
          return writer.write`(${matched} ${variables.map((name) => (has(name) ? name : writer.write`#f`))})`;
        },
      );
      return writer.write`(let ((${other} (lambda () ${later}))) ${own})`;
    }, state.failure);
    const result = next([...state.bound, ...(variables ?? [])]);
    return writer.write`(let ((${matched} (lambda (${variables ?? []}) ${result}))) ${tests})`;
  }

  private all(
    parts: readonly (readonly [pattern: Datum, value: Datum])[],
    state: State,
    next: Next,
  ): Datum {
    const [first, ...rest] = parts;
    if (!first) return next(state.bound);
    return this.of(...first, state, (bound) => this.all(rest, { ...state, bound }, next));
  }

  /** The plain pattern that a quasiquoted one stands for. */
  private unquoted(datum: Datum): Datum {
    if (isIdentifier(datum))
      return LEAST_REPETITIONS.has(datum.name) ? datum : this.writer.write`'${datum}`;
    if (datum.kind === 'vector')
      return { ...datum, items: datum.items.map((item) => this.unquoted(item)) };
    const [head, ...rest] = datum.kind === 'list' ? datum.items : [];
    if (!head || datum.kind !== 'list') return datum;
    if (rest[0] && isNamed(head, 'unquote')) return rest[0];
    const end = this.unquoted(listOf(rest, datum.tail, datum.span));
    const [marker, spliced] = itemsOf(head) ?? [];
    return spliced && isNamed(marker, 'unquote-splicing')
      ? listOf([spliced, this.writer.visible('...')], end, datum.span)
      : listOf([this.unquoted(head)], end, datum.span);
  }

  private provided(test: Datum, result: Datum, { failure }: State): Datum {
    return this.writer.write`(if ${test} ${result} ${failure})`;
  }

  private fault(datum: Datum, expected: string): Fault {
    return new Fault(wrongPart(this.form, datum, expected));
  }
}
