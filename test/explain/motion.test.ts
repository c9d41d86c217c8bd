/** What is recorded of the front stages. `motion-page.test.ts` plays it. */
import type { Dialect } from '../../src/core/dialect';
import { recordMotions } from '../../src/explain/motion';
import { MOST_STEPS } from '../../src/explain/motion/recording';
import type { Step } from '../../src/explain/motion/step';
import type { Motion } from '../../src/explain/page/panel';
import { type Stage, stageOutput } from '../../src/explain/stages';
import { textSubject } from '../../src/explain/subject';
import { readLessons } from '../../src/lecture/lessons';
import type { Lesson } from '../../src/lecture/protocol';
import { type TestOptions, withSession } from '../support/evaluate';

function motionOf(stage: Stage, program: string, options: TestOptions = {}): Motion | undefined {
  return withSession(
    options,
    (prompt) => recordMotions(prompt.session, prompt.source(program)).motions[stage],
  );
}

function stepsOf(stage: Stage, program: string, options?: TestOptions): string[] {
  const steps = (motionOf(stage, program, options)?.data ?? []) as Step[];
  return steps.map(({ sentence }) => sentence);
}

test('an empty program has nothing to play', () => {
  for (const stage of ['tokens', 'ast', 'core', 'types'] as const)
    expect(motionOf(stage, ' \n')).toBeUndefined();
});

test('the reader pushes lists, vectors and prefixes, and skips comments', () => {
  expect(stepsOf('ast', "(f ; note\n '#(1))")).toEqual([
    'The parser takes `(`. Pushed: list.',
    'The parser takes `f`.',
    "The parser takes `'`. Pushed: quote.",
    'The parser takes `#(`. Pushed: vector.',
    'The parser takes `1`.',
    'The parser takes `)`. Complete, and so popped: vector, quote.',
    'The parser takes `)`. Complete, and so popped: list.',
  ]);
});

test.each([
  ['(f (g 1)\n(h)', {}],
  ['x = (1 +\ny = 2', { dialect: 'curly' }],
] as const)('parsing %j ends with its error, and takes no token twice', (program, options) => {
  const steps = motionOf('ast', program, options)?.data as Step[];
  expect(steps.at(-1)?.sentence).toMatch(/^An error: /);
  const starts = steps.slice(0, -1).map(({ range }) => range?.start ?? 0);
  expect(starts.length).toBeGreaterThan(3);
  expect(starts).toEqual([...new Set(starts)].sort((one, other) => one - other));
});

const TWICE = '(define-syntax twice (syntax-rules () ((_ e) (begin e e))))';
const ONE = '(define-syntax one (syntax-rules () ((_) 1)))';

test('each copy of a use is expanded once, even where the expander starts again', () => {
  for (const assignment of ['', '(set! car cdr)']) {
    const program = `${TWICE} ${ONE} (list (twice (one))) ${assignment}`;
    const steps = stepsOf('core', program, { dialect: 'scheme' });
    expect(steps.filter((sentence) => sentence.startsWith('The macro'))).toEqual([
      'The macro `twice` rewrites its use.',
      'The macro `one` rewrites its use, inside the last result.',
      'The macro `one` rewrites its use, inside the last result.',
    ]);
  }
});

test.each([
  '(define-macro (or2 a b) `(if ,a #t ,b))',
  "(define-syntax or2 (lambda (x) (syntax-case x () ((_ a b) #'(if a #t b)))))",
  "(define-syntax or2 (er-macro-transformer (lambda (x r c) (list (r 'if) (cadr x) #t (caddr x)))))",
])('the uses of %s expand a step at a time', (definition) => {
  expect(stepsOf('core', `${definition} (or2 #f (or2 #f #t))`)).toEqual([
    'The macro `or2` rewrites its use.',
    'The macro `or2` rewrites its use, inside the last result.',
    '`(or2 #f (or2 #f #t))` becomes the few forms of the core language.',
  ]);
});

test('the clauses of a Curly function become core together', () => {
  expect(stepsOf('core', 'f 0 = 1\nf n = n\nf 2', { dialect: 'curly' })).toEqual([
    '`f 0 = 1 f n = n` becomes the few forms of the core language.',
    '`f 2` becomes the few forms of the core language.',
  ]);
});

test('an expansion that fails ends with its error', () => {
  const program = `${ONE} (define-syntax m (syntax-rules () ((_ a) (one a)))) (m 2)`;
  expect(stepsOf('core', program)).toEqual([
    'The macro `m` rewrites its use.',
    'An error: no rule of the macro `one` matches `(one 2)`.',
  ]);
});

test.each(['(m x)', '(m (x x))'])('an endless expansion to %s is cut, and says so', (template) => {
  const program = `(define-syntax m (syntax-rules () ((_ x) ${template}))) (m 1)`;
  const steps = stepsOf('core', program);
  expect(steps[0]).toBe('The macro `m` rewrites its use.');
  expect(steps.slice(-2)).toEqual([
    expect.stringContaining('too large or too long to show'),
    expect.stringMatching(/^An error: /),
  ]);
});

test('type variables are solved one constraint at a time', () => {
  expect(stepsOf('types', '(define (twice f x) (f (f x)))')).toEqual([
    '`twice` comes into scope, as (-> α β γ).',
    '`f` comes into scope, as α.',
    '`x` comes into scope, as β.',
    'The form of `(f (f x))` solves α = (-> δ ε).',
    '`x` is argument 1 of `f`, so β must fit δ. That solves δ = β.',
    '`(f x)` has the type ε.',
    '`(f x)` is argument 1 of `f`, so ε must fit β. That solves ε = β.',
    '`(f (f x))` has the type β.',
    '`(f (f x))` gives the result, so β must fit γ. That solves γ = β.',
    'The definition is complete: twice : (-> (-> β β) β β).',
  ]);
});

test('a place is shown with what it accepts, not with what has come so far', () => {
  expect(stepsOf('types', '(define (f c) (if c 1 2.5))')).toContain(
    '`2.5` gives the result, so Float must fit Number.',
  );
});

test('the code that is written for a constructor has no constraints to show', () => {
  const steps = stepsOf('types', '(define-type (Chain a) (End) (Link a (Chain a)))');
  expect(steps.filter((step) => step.includes('must fit'))).toEqual([]);
  expect(steps.at(-1)).toMatch(/^The definition is complete: Link : /);
});

test('the constraint that fails is shown, and then the error', () => {
  const steps = stepsOf('types', '(define (f s) (+ (string-length s) s))');
  expect(steps).toContain('`s` is argument 2 of `+`, so String must fit Number. It does not.');
  expect(steps.at(-1)).toBe('An error: `+` expects Number, but is given String.');
});

function dialectOf({ name }: Lesson): Dialect {
  return name.endsWith('.curly') ? 'curly' : name.endsWith('.scm') ? 'scheme' : 'splisp';
}

test.each(readLessons())('while $name is typed, every step is about some of its text', (lesson) => {
  withSession({ dialect: dialectOf(lesson) }, (prompt) => {
    for (let end = lesson.text.length; end > 0; end -= 5) {
      const { motions } = recordMotions(prompt.session, prompt.source(lesson.text.slice(0, end)));
      const steps = Object.values(motions).flatMap(
        (motion?: Motion) => (motion?.data ?? []) as Step[],
      );
      expect(steps.length).toBeGreaterThan(0);
      expect(steps.filter(({ range }) => !range || range.end > end)).toEqual([]);
    }
  });
});

test.each(readLessons())('watching the checker does not change the types of $name', (lesson) => {
  const dialect = dialectOf(lesson);
  withSession({ dialect }, (prompt) => {
    const source = prompt.source(lesson.text);
    const watched = stageOutput(recordMotions(prompt.session, source).subject, 'types', 80);
    expect(watched.lines?.length).toBeGreaterThan(0);
    expect(watched).toEqual(stageOutput(textSubject(prompt.session, source), 'types', 80));
  });
});

test('a long program has recordings that are cut with a notice, and that do not grow with it', () => {
  const sizes = [MOST_STEPS, MOST_STEPS + 100].map((count) => {
    const program = `${TWICE}\n${'(twice (string-length "a"))\n'.repeat(count)}`;
    const { motions } = withSession({}, (prompt) =>
      recordMotions(prompt.session, prompt.source(program)),
    );
    return Object.values(motions).map(({ data, invitation, content }) => {
      const steps = data as Step[];
      expect(steps.length).toBeLessThanOrEqual(MOST_STEPS);
      expect(invitation).toContain(`Only its first ${steps.length} steps were recorded.`);
      expect(steps.at(-1)?.sentence).toContain('The recording stops here');
      return content.text.length;
    });
  });
  expect(sizes[0]).toHaveLength(4);
  expect(sizes[1]).toEqual(sizes[0]);
});
