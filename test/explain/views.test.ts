import { stripVTControlCharacters } from 'node:util';
import { explain, type Stage, STAGES, viewHeader, viewStage } from '../../src/explain';
import { type TestSession, withSession } from '../support/evaluate';
import { inEitherLlvm } from '../support/llvm';

const PLAIN = { colour: false, width: 80 };
const FACT = '(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))';

function view(prompt: TestSession, stage: Stage, text: string, style = PLAIN): string {
  return viewStage(prompt.session, prompt.source(text), stage, style).text;
}

function viewAfter(definitions: string, stage: Stage, text: string, style = PLAIN): string {
  return withSession({}, (prompt) => {
    expect(prompt.evaluate(definitions).rendered).toBe('');
    return view(prompt, stage, text, style);
  });
}

describe('the front stages', () => {
  test('tokens stand above their kinds, in rows that fit the width', () => {
    expect(viewAfter('', 'tokens', '(car "日本")', { ...PLAIN, width: 20 })).toBe(
      ['(     car     "日本"', 'open  symbol  string', '', ')', 'close'].join('\n'),
    );
  });

  test('the tree tells keywords from identifiers', () => {
    expect(viewAfter('', 'ast', '(if #t (f 3))')).toBe(
      'AST\nList\n  Kword if\n  Bool true\n  List\n    Ident f\n    Int 3',
    );
  });

  test('the core has no derived forms', () => {
    expect(viewAfter('', 'core', '(let* ((a 1)) (when #t a))')).toBe('(let ((a 1)) (if #t a))');
  });

  test('each written subexpression has its type, under the one that holds it', () => {
    expect(viewAfter('', 'types', '(let* ((s "ab")) (< (string-length s) 2.5))')).toMatchSnapshot();
  });

  test('a type variable has one name throughout', () => {
    const text = viewAfter('(define (call f x) (f x))', 'types', 'call');
    expect(text.split('\n').slice(1)).toEqual([
      '  f : (-> a b)',
      '  x : a',
      '  (f x) : b',
      '    f : (-> a b)',
      '    x : a',
    ]);
  });

  test('a Curly function shows every clause, however it was typed in', () => {
    withSession({ dialect: 'curly' }, (prompt) => {
      prompt.evaluate('sign 0 = 0\n');
      prompt.evaluate('sign n = 1\n');
      expect(view(prompt, 'ast', 'sign').match(/^Clause/gm)).toHaveLength(2);
    });
  });

  test.each(['tokens', 'ast', 'core'] as const)('%s shows code that does not check', (stage) => {
    withSession({}, (prompt) => {
      const shown = viewStage(prompt.session, prompt.source('(+ 1 "one")'), stage, PLAIN);
      expect(shown.text).toContain('"one"');
      expect(shown.findings).toEqual([]);
    });
  });
});

describe('the code views', () => {
  test('the IR of a small expression is a few lines', () => {
    expect(inEitherLlvm(viewAfter('(define x 5)', 'ir', '(+ x 1)'))).toMatchSnapshot();
  });

  test('a function of floats works on doubles', () => {
    const hyp = '(: hyp (-> Float Float Float)) (define (hyp a b) (sqrt (+ (* a a) (* b b))))';
    expect(viewAfter(hyp, 'opt', 'hyp')).toContain('fmul double %a, %a');
    expect(viewAfter(hyp, 'asm', 'hyp')).toMatch(/sqrtsd .*# \(sqrt /);
  });

  test.each(['opt', 'asm'] as const)('%s folds what is rare, and says what it is', (stage) => {
    const text = viewAfter(FACT, stage, 'fact');
    expect(text).toContain('… stack overflow or Ctrl-C');
    expect(text).not.toMatch(/splisp_poll|declare|dso_local/);
  });

  test('the header has a slot for each global', () => {
    withSession({}, (prompt) => {
      prompt.evaluate('(define answer 42)');
      expect(viewHeader(prompt.session, PLAIN)).toContain('@answer = global i64');
    });
  });
});

describe.each(STAGES)('%s', (stage) => {
  test('runs nothing and defines nothing', () => {
    withSession({}, (prompt) => {
      prompt.evaluate('(define count 0)');
      expect(view(prompt, stage, '(set! count 1) (define fresh (display "ran"))')).not.toBe('');
      expect(prompt.evaluate('count')).toMatchObject({ values: ['0'], output: '' });
      expect(prompt.session.definition('fresh')).toBeUndefined();
    });
  });

  test('shows a name as its definition, the same in colour as without', () => {
    withSession({}, (prompt) => {
      prompt.evaluate(`(define other 1) ${FACT}`);
      const plain = view(prompt, stage, 'fact');
      const coloured = view(prompt, stage, 'fact', { ...PLAIN, colour: true });
      expect(plain).toMatch(/\bn\b/);
      expect(plain).not.toContain('@other');
      expect(coloured).not.toBe(plain);
      expect(stripVTControlCharacters(coloured)).toBe(plain);
    });
  });

  test('shows Curly', () => {
    withSession({ dialect: 'curly' }, (prompt) => {
      prompt.evaluate('twice n = n * 2\n');
      expect(view(prompt, stage, 'twice')).toContain('twice');
    });
  });
});

describe('explain', () => {
  const titlesOf = (sections: readonly string[]): (string | undefined)[] =>
    sections.map((section) => /\d\. ([\w ]+) /.exec(section)?.[1]);

  test('goes through every stage', () => {
    withSession({}, (prompt) => {
      const { sections } = explain(prompt.session, prompt.source('(* 6 7)'), PLAIN);
      expect(titlesOf(sections).join(', ')).toBe(
        'Tokens, Syntax tree, Core, Types, Terms, Flat code, Specialised, LLVM IR, Optimised IR, Assembly, Result',
      );
    });
  });

  test.each([
    ['(+ 1 "one")', ['Tokens', 'Syntax tree', 'Core']],
    ['(+ 1', ['Tokens']],
  ])('stops at the stage that refuses %s', (text, titles) => {
    withSession({}, (prompt) => {
      const { sections, findings } = explain(prompt.session, prompt.source(text), PLAIN);
      expect(titlesOf(sections)).toEqual(titles);
      expect(findings).toMatchObject([{ severity: 'error' }]);
    });
  });
});
