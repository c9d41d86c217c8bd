/** Each case is typed at a fresh prompt, and the values that it prints are compared. */
import { splisp } from '../support/command';
import { evaluate, runProgram, SETTINGS, withSession } from '../support/evaluate';

const dialect = 'curly';

/** A line that ends in `# → text` prints that text. */
const CASES: Readonly<Record<string, string>> = {
  arithmetic: `
    -7 / 2                        # → -3 : Int
    7 / 2.0                       # → 3.5 : Float
    7 % -2                        # → 1 : Int
    1 << 70 >> 68                 # → 4 : Int
    6 & 3 | 8 ^ 1                 # → 11 : Int
    half x = x / 2
    half 5                        # → 2 : Int
    half 5.0                      # → 2.5 : Float
    Int 2.9 + Float 1             # → 3.0 : Float
    sqrt 2.25                     # → 1.5 : Float`,
  comparisons: `
    1 == 1.0                      # → true : Bool
    "abc" < "abd"                 # → true : Bool
    [1, 2] >= [1, 2, 3]           # → false : Bool
    {1, "a"} != {1, "b"}          # → true : Bool
    1 == "1"                      # → false : Bool
    false and 1 / 0 == 1          # → false : Bool
    larger a b = if a > b then a else b
    larger "a" "b"                # → "b" : String
    'b' in "abc" xor 3 in (from 4) # → true : Bool`,
  strings: String.raw`
    "" 1 2.5 true [1, 2] 'c' "s"  # → "12.5true[1, 2]cs" : String
    name = "Ada"
    name "\t\"" (length name)     # → "Ada\t\"3" : String
    name.0                        # → 'A' : Char
    name.(from 1)                 # → "da" : String
    map (compare "b") ["a", "c"]   # → [1, -1] : [Int]
    string_upcase name            # → "ADA" : String`,
  lists: `
    grid = [[1, 2], [3, 4]]
    grid.1.0                      # → 3 : Int
    old = grid
    grid.0.1 = 9                  # → 9 : Int
    [grid, old].(range 0 9)       # → [[[1, 9], [3, 4]], [[1, 2], [3, 4]]] : [[[Int]]]
    [0, *grid.1, *(range 5 7)]    # → [0, 3, 4, 5, 6] : [Int]
    [7, 8, 9].[2, 0]              # → [9, 7] : [Int]
    h..t = for i in (from 1) i * i
    take t h                      # → [4] : [Int]
    skip 0 l = l
    skip n l = with _..rest = l, skip (n - 1) rest
    skip 1 [1, 2]                 # → [2] : [Int]
    second s = with _..rest = s, x.._ = rest, x
    {second "ab", second (from 1)} # → {'b', 2} : Char * Int
    qs [] = []
    qs p..xs = [*qs [x in xs where x < p], p, *qs [x in xs where x >= p]]
    qs [3, 1, 2]                  # → [1, 2, 3] : [Int]`,
  variables: `
    x = 1
    x = x + 1                     # → 2 : Int
    with x = "inner", x           # → "inner" : String
    with a = 1, a = a + x, a      # → 3 : Int
    if x > 1 then y = "big" else y = "small"
    y                             # → "big" : String
    bump n = x = x + n
    bump 5 + x                    # → 14 : Int
    y: Int
    y = 0
    y                             # → 0 : Int`,
  functions: `
    ack 0 n = n + 1
    ack m 0 = ack (m - 1) 1
    ack m n = ack (m - 1) (ack m (n - 1))
    ack 2 3                       # → 9 : Int
    map (ack 1) [0, 1]            # → [2, 3] : [Int]
    adder: Int -> Int -> Int
    adder n = ack 1
    adder 0 5                     # → 7 : Int
    waiting n = ack n
    fold_left waiting 0 [1, 1]    # → 5 : Int
    (last (map ack [1])) 1        # → 3 : Int
    pair = {2, 2}
    ack (*pair) + ack (*[1, 1].(from 0)) # → 10 : Int
    with even 0 = true, even n = odd (n - 1), odd 0 = false, odd n = even (n - 1), even 100001 # → false : Bool
    same x = 1
    same y = 2
    same 0                        # → 2 : Int`,
  generators: `
    [for i in (range 0 7 (-3)) i] # → [6, 3, 0] : [Int]
    [for i in (range 0 1 (-0.5)) i] # → [0.5, 0.0] : [Number]
    [for i in (from 0) if i > 4 then stop else if i % 2 == 0 then i] # → [0, 2, 4] : [Int]
    sums = with sum = 0, for i in (from 1) sum = sum + i
    [take sums 3, take sums 4]    # → [[1, 3, 6], [1, 3, 6, 10]] : [[Int]]
    sums                          # → <generator> : *Int
    for all i in [] false         # → true : Bool
    take (last (map (range 1) [4])) 9 # → [1, 2, 3] : [Int]`,
  products: `
    Point = type x: Float & y: Float
    p: Point = {y = 2, x = 1.5}
    p                             # → {x = 1.5, y = 2.0} : Point
    norm q = q.x * q.x + q.y * q.y
    norm {3, 4}                   # → 25.0 : Float
    loose = {0.0, 1.0}
    loose                         # → {0.0, 1.0} : Float * Float
    norm loose                    # → 1.0 : Float
    Space = type Point & z: Int
    Space {1, 2, 3}               # → {x = 1.0, y = 2.0, z = 3} : Space
    {name = "a", age = 3}         # → {name = "a", age = 3} : name: String & age: Int
    swap {a, b} = {b, a}
    swap {1, "b"}                 # → {"b", 1} : String * Int
    Tagged = type exact: bool & (value: int | value: float)
    (Tagged {true, value = 42}).value # → 42 : Number`,
  positions: `
    first p = p.0
    first {1, "a"}                # → 1 : Int
    first "xy"                    # → 'x' : Char
    map first [{1, "a"}, {2, "b"}] # → [1, 2] : [Int]
    swap p = {p.1, first p}
    swap {1, "a"}                 # → {"a", 1} : String * Int
    swap (from 5)                 # → {6, 5} : Int * Int
    Point = type x: Float & y: Float
    swap (Point {1, 2})           # → {2.0, 1.0} : Float * Float
    across p = (Point p.0).x
    {across [{1, 2}], across {{3, 4}, "a"}} # → {1.0, 3.0} : Float * Float
    corner g = g.0.1
    corner {[1, 2], true}         # → 2 : Int
    measure s = first s + length s
    measure [5, 6]                # → 7 : Int
    kept s = with _ = s.0, s
    length (kept [1, 2])          # → 2 : Int
    third: Indexed a b c -> c
    third p = p.2
    third {1, 2, "c"}             # → "c" : String`,
  'numbers that meet': `
    double x = 2 * x
    with y = double 2, y = 0.5, y # → 0.5 : Number
    if false then max 1 2 else 2.5 # → 2.5 : Number`,
  unions: `
    Shape = type circle: (r: Float) | rect: (w: Float & h: Float) | named: (String * Int)
    area s: Shape.circle = 3.0 * s.r * s.r
    area {w = w, h = h} = w * h
    area _ = 0.0
    map area [{r = 1}, {2, 3}, {"x", 1}] # → [3.0, 6.0, 0.0] : [Float]
    (Shape {2, 3}).h              # → 3.0 : Float
    Nil: Enum = Nothing
    Maybe T: Type = just: T | none: Nil
    Chain = type T => T * Maybe (Chain T)
    c: Chain Int = {1, {2, Nothing}}
    c.1.just.0                    # → 2 : Int
    match c.1 to none => 0 to just => just.0 # → 2 : Int
    show v: (Int | String) = match v to 0 => "zero" to n: Int => "" n to s: String => s
    map show [0, 1, "two"]        # → ["zero", "1", "two"] : [String]
    Light = enum Red | Green
    next Red = Green
    next Green = Red
    next (next Red)               # → Red : Light`,
};

describe.each(SETTINGS)('%s', (_setting, options) => {
  test.each(Object.entries(CASES))('%s', (_, text) => {
    const expected = [...text.matchAll(/# → (.*)/g)].map(([, line]) => line);
    const { lines, values, rendered } = evaluate(text, { ...options, dialect });
    expect(rendered).toBe('');
    expect(lines.filter((line) => values.some((value) => line.startsWith(`${value} : `)))).toEqual(
      expected,
    );
  });
});

test('in a file, functions and types may use what is defined below them', () => {
  const program = `
    report n = print (label (double {n, 1}))
    double p: Pair = times p.0
    times = scale 2
    scale k n = k * n
    Pair = type Int * Int
    label n = prefix n
    prefix = "got "
    report 21`;
  const inOrder = program.replace('times = scale 2', 'times n = scale 2 n');
  expect(runProgram(inOrder, { dialect })).toMatchObject({ rendered: '', output: 'got 42\n' });
  expect(runProgram(program, { dialect }).rendered).toContain('used before it is defined');
});

test('a failed input neither defines a type nor ends a run of clauses', () => {
  const { values } = evaluate('f 0 = 1\nf 1 = "no"\nf n = 2\n[f 0, f 1]', { dialect });
  expect(values).toEqual(['[1, 2]']);
});

test('Curly and Lisp share functions and types', () => {
  withSession({}, (test) => {
    test.evaluate('(define-type (Box a) (Full a) Bare) (define (twice-of n) (* 2 n))');
    test.session.dialect = dialect;
    test.evaluate('open (Full n) = twice_of n\nopen Bare = 0');
    expect(test.valueOf('{open (Full 4), Full [1]}')).toBe('{8, (Full [1])}');
    test.session.dialect = 'splisp';
    expect(test.valueOf('(map open (list Bare (Full 1)))')).toBe('(0 2)');
  });
});

test('a file prints its final expression, and `debug` reports when asked to', () => {
  const files = { 'a.curly': 'x = 2\nx = debug x + 1\n[x]', 'b.curly': 'x = 2\nx = 3' };
  expect(splisp(['run', '--debug', 'a.curly'], { files })).toEqual({
    stdout: '[3]\n',
    stderr: '(db) x + 1 evaluated to 3 on a.curly:2:5\n',
    status: 0,
  });
  expect(splisp(['run', 'b.curly'], { files })).toEqual({ stdout: '', stderr: '', status: 0 });
});

test('piped statements may go on over several lines', () => {
  const input = 'T = type a: Int\n# or\n| b: Bool\nmatch T true\nto a => 1\nto b => 2\n[1,\n2]\n';
  const { stdout } = splisp(['repl', '--lang', 'curly', '--bare'], { input });
  expect(stdout).toBe('2\n[1, 2]\n');
});
