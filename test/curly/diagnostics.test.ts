import { evaluate, runProgram } from '../support/evaluate';

const options = { dialect: 'curly', name: 'test.curly' } as const;

test.each([
  ['a missing operand', 'x = 1 + * \n'],
  ['a missing bracket', 'x = (1 + 2\ny = 3'],
  ['a missing comma', 'with a = 1\na'],
  ['assignment as a condition', 'if x = 1 then 2 else 3'],
  ['a missing arrow', 'match 1 to 1 2'],
  ['a stray character', 'x = “text”'],
  ['a malformed number', '2x + 1'],
  ['an unknown escape', String.raw`"a\qb"`],
  ['an unclosed string', 'x = "text'],
  ['a dangling backslash', 'f 1 \\\n'],
  ['class', 'Eq = class T where true'],
  ['an unknown name', 'count = 1\ncuont + 1'],
  ['a name used too early', 'a = b\nb = 1'],
  ['a name without a value', 'with a: Int, a'],
  ['a type as a value', 'x = Int'],
  ['a Lisp form', 'lambda 1'],
  ['an unknown type', 'f x: Thing = x'],
  ['a missing type argument', 'Box = type T => T * T\nb: Box = {1, 2}'],
  ['a repeated field', 'P = type x: Int & x: Int'],
  ['an intersection of numbers', 'P = type Int & Float'],
  ['assignment to nothing', 'f x = total = x'],
  ['assignment that is lost', 'if true then y = 1'],
  ['assignment to a slice', 'xs = [1]\nxs.(range 0 1) = [2]'],
  ['scattered clauses', 'f 0 = 1\ng x = 1\nf n = 2'],
  ['uneven clauses', 'f 0 = 1\nf a b = 2'],
  ['a definition as a value', 'x = (f a = 1)'],
  ['a number applied', 'x = 3 4'],
  ['too many arguments', 'inc n: Int = n + 1\ninc inc 1'],
  ['a spread of a number', 'max (*3)'],
  ['a spread on its own', 'x = *[1]'],
  ['braces that do not fit', 'P = type x: Int & y: Int\np: P = {1, 2, 3}'],
  ['a missing field', 'P = type x: Int & y: Int\n(P {1, 2}).z'],
  ['an unknown field', 'f p = p.size'],
  ['a dot after a number', 'n = 1\nn.0'],
  ['a range without parentheses', 'for i in range (i)'],
  ['pass outside a loop', 'f x = pass'],
  ['added strings', '"a" + "b"'],
  ['a function as a pattern', 'f (max a) = a'],
  ['a variable that changes type', 'y = 2\ny = ""'],
  ['an Int that becomes a Float', 'y = 2\ny = y * 0.5'],
  ['a product that is too short', 'second p = p.2\nsecond {1, 2}'],
  ['a product as a sequence', 'f p = p.0 + length p\nx = {1, 2}\nf x'],
  ['a condition that is no Bool', 'if 1 then 2 else 3'],
  ['branches that differ', 'y: Int = if true then 0 else false'],
  ['a mixed list', '["a", "b", 3]'],
  ['a remainder of floats', '5.5 % 2'],
  ['a wrong argument', 'f xs: [Int] = xs\nf "a"'],
  ['a missing case', 'C = enum R | G\nf c = match c to R => 1'],
  ['a call that no clause fits', 'f 0 [] = 1\nf 1 [true]'],
  ['another alternative', 'U = type a: Int | b: Bool\n(U true).a'],
  ['an index out of range', '[1, 2].2'],
  ['the head of nothing', 'h..t = take [1] 0'],
  ['a list of the wrong length', 'add a b = a + b\nxs = [1]\nadd (*xs)'],
  ['division by zero', '1 / 0'],
])('%s', (_, program) => {
  const { rendered } = runProgram(program, options);
  expect(rendered).not.toBe('');
  expect(`${program}\n-----\n${rendered}`).toMatchSnapshot();
});

test('nesting has a limit, and the session goes on', () => {
  const nested = (depth: number): string => `${'('.repeat(depth)}1${')'.repeat(depth)}`;
  const { findings, values } = evaluate(`${nested(1100)}\n${nested(990)}`, options);
  expect(findings.map(({ code }) => code)).toEqual(['curly-too-deep']);
  expect(values).toEqual(['1']);
});
