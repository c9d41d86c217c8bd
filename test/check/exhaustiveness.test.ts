/** Holds the verdicts on a match against a trial of every value of a small type. */
import fc from 'fast-check';
import { fuzzSettings } from '../read/support';
import { withSession } from '../support/evaluate';

interface Written {
  readonly text: string;
  /** Whether it takes a value; `conditions` is what its `?` patterns answer. */
  fits(value: Value, conditions: boolean): boolean;
}

type Value = boolean | 'None' | readonly Value[];

const ANYTHING: Written = { text: '_', fits: () => true };

function exactly(text: string, own: Value): Written {
  return { text, fits: (value) => value === own };
}

function built(head: string, parts: readonly Written[]): Written {
  return {
    text: `(${[head, ...parts.map((part) => part.text)].join(' ')})`,
    fits: (value, conditions) =>
      typeof value === 'object' &&
      parts.every((part, index) => part.fits(value[index] ?? false, conditions)),
  };
}

function combined(plain: fc.Arbitrary<Written>): fc.Arbitrary<Written> {
  const part = fc.oneof(fc.constant(ANYTHING), { arbitrary: plain, weight: 3 });
  const joined = fc.tuple(fc.constantFrom('or', 'or', 'and', '?'), part, part);
  const compound = joined.map(([head, left, right]): Written => ({
    text: `(${head} ${head === '?' ? 'unsure?' : left.text} ${right.text})`,
    fits(value, conditions) {
      const [first, second] = [left.fits(value, conditions), right.fits(value, conditions)];
      return head === 'or' ? first || second : (head === '?' ? conditions : first) && second;
    },
  }));
  return fc.oneof({ arbitrary: part, weight: 3 }, compound);
}

const BOOL = combined(fc.constantFrom(exactly('#t', true), exactly('#f', false)));
const OPTION = combined(
  fc.oneof(
    fc.constant(exactly('None', 'None')),
    BOOL.map((held) => built('Some', [held])),
  ),
);
const PATTERN = combined(fc.tuple(BOOL, OPTION).map((parts) => built('tuple', parts)));
const OPTIONS: readonly Value[] = ['None', [true], [false]];
const VALUES = [true, false].flatMap((flag) => OPTIONS.map((option): Value => [flag, option]));

test('a case is missing, and a clause is dead, exactly when the values say so', () => {
  withSession({ dialect: 'splisp' }, (session) => {
    session.evaluate('(define (unsure? value) #t)');
    const property = fc.property(fc.array(PATTERN, { minLength: 1, maxLength: 6 }), (patterns) => {
      const clauses = patterns.map(({ text }) => `(${text} 0)`).join(' ');
      const { rendered } = session.evaluate(
        `(define (f x) (match (the (Tuple Bool (Option Bool)) x) ${clauses}))`,
      );
      const left = (count: number): Value[] =>
        VALUES.filter((value) => !patterns.slice(0, count).some((each) => each.fits(value, false)));
      const dead = patterns.filter((each, index) => !left(index).some((it) => each.fits(it, true)));
      expect(rendered.includes('error: this `match`')).toBe(left(patterns.length).length > 0);
      expect(rendered.split('is never reached').length - 1).toBe(dead.length);
    });
    fc.assert(property, fuzzSettings(150));
  });
});
