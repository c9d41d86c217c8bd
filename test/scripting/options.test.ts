import { splisp } from '../support/command';

const TOOL = `(define-options (source (count Int 1) . others) "Copies things."
  ((verbose #\\v) Bool "Say more")
  (colour Bool #t "Use colour")
  ((scale #\\s) Float 1.0 "Enlarge by this")
  ((output #\\o) String "Where to write")
  ((exclude #\\x) (List String) "Leave out"))
(write (tuple source (+ count 0) others verbose colour scale (or output "-") exclude))`;

const run = (words: string, name = 'tool.splisp'): ReturnType<typeof splisp> =>
  splisp(['--strict', name, ...words.split(' ').filter(Boolean)], { files: { [name]: TOOL } });

test.each([
  ['a', '"a" 1 () #f #t 1.0 "-" ()'],
  ['-vs2 a -3 b --output=x=y --no-colour -', '"a" -3 ("b" "-") #t #f 2.0 "x=y" ()'],
  ['-x p --exclude -q -o out -- -a', '"-a" 1 () #f #t 1.0 "out" ("p" "-q")'],
])('the command line %s', (words, values) => {
  expect(run(words)).toEqual({ stdout: `(tuple ${values})`, stderr: '', status: 0 });
});

test('it works in Scheme too', () => {
  expect(run('a -v', 'tool.scm').stdout).toBe('(tuple "a" 1 () #t #t 1.0 "-" ())');
});

test.each([
  ['', 'SOURCE is missing'],
  ['a 1.5', 'COUNT needs a whole number, but got "1.5"'],
  ['a --scale big', '--scale needs a number, but got "big"'],
  ['a -o', '-o needs a value'],
  ['a --verbose=1', '--verbose takes no value'],
  ['a -vz', 'there is no option -z'],
  ['a --no-scale', 'there is no option --no-scale'],
])('the command line %j is refused', (words, message) => {
  const { stderr, status } = run(words);
  expect([stderr.split('\n')[0], status]).toEqual([`tool.splisp: ${message}`, 2]);
});

test('--help lists the options', () => {
  expect(run('--help').stdout).toBe(`Usage: tool.splisp [OPTION...] SOURCE [COUNT] [OTHERS...]
Copies things.

  -v, --verbose       Say more
      --[no-]colour   Use colour
  -s, --scale N       Enlarge by this (default: 1.0)
  -o, --output TEXT   Where to write
  -x, --exclude TEXT  Leave out (may be repeated)
  -h, --help          Show this
`);
});
