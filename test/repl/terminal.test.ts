import { Terminal, type TerminalOptions } from '../support/terminal';

let terminal: Terminal;

async function open(command = 'splisp', options: TerminalOptions = {}): Promise<void> {
  terminal = new Terminal(options);
  await terminal.start(command);
  await terminal.waitFor('splisp>');
}

/** Enters a line, and waits for the answer that must stand just above the next prompt. */
async function answers(line: string, answer: string): Promise<string> {
  terminal.enter(line);
  return terminal.waitFor(`${answer}\nsplisp>`);
}

afterEach(() => terminal.close());

test('a form of several lines is indented, and recalled and edited whole, after a restart too', async () => {
  await open();
  terminal.enter('(define (f x)');
  await terminal.waitFor(/\(f x\)$/);
  await answers('(* x 2))', 'splisp> (define (f x)\n          (* x 2))\nf : (-> num num)');
  terminal.press('C-d');
  await terminal.waitFor('$');
  terminal.enter('clear; splisp');
  await terminal.waitFor('splisp>');
  terminal.press('Up', 'Left', 'Left');
  await answers('1', '          (* x 21))\nf : (-> num num)');
  expect(await answers('(f 2)', '42 : Int')).toContain('(define (f x)');
});

test('Tab completes names, commands and paths, and Ctrl-R searches', async () => {
  await open('splisp', { files: { 'library.splisp': '(define answer 42)' } });
  terminal.type(':loa\tlib\t');
  await answers('', 'Loaded library.splisp: 1 definition.');
  await answers('(+ answ\t 1)', '43 : Int');
  await answers('(- nswer\t 1)', '41 : Int');
  terminal.type('(vector-f\t\t');
  await terminal.waitFor(/vector-fill!.*vector-for-each/s);
  terminal.press('C-c', 'C-r');
  terminal.type('+ answ');
  await terminal.waitFor("(search '+ answ') (+ answer 1)");
  expect(await answers('', 'splisp> (+ answer 1)\n43 : Int')).toContain('^C');
});

test('code is coloured, and the bracket at the cursor shows its partner', async () => {
  await open();
  terminal.type('(if (f "s")');
  // eslint-disable-next-line no-control-regex -- the colours are what is tested
  const screen = await terminal.waitFor(/\x1b\[36m\)/, { colour: true });
  for (const part of ['\x1b[35mif', '\x1b[36m(', '\x1b[32m"s"']) expect(screen).toContain(part);
});

test('wide characters and a resize keep the cursor in its place', async () => {
  await open('splisp', { columns: 30 });
  terminal.type('(string-length "日本語日本語")');
  terminal.press('Left', 'Left', 'Left');
  await terminal.waitFor('splisp> (string-length "日本語\n日本語")');
  terminal.resize(60, 24);
  await terminal.waitFor('\nsplisp> (string-length "日本語日本語")');
  const screen = await answers('x', 'splisp> (string-length "日本語日本x語")\n7 : Int');
  expect(screen.match(/string-length/g)).toHaveLength(1);
});

test('a transcript from the manual can be pasted', async () => {
  await open();
  terminal.paste('> (define (f x)\n    (> x 1))\nf : old\n> :type f\nold\n> (f 2)\nold\n');
  expect(await terminal.waitFor('#t : Bool\nsplisp>')).not.toMatch(/old|error/);
});

test('a large paste is taken whole', async () => {
  await open();
  const numbers = Array.from({ length: 3000 }, (_, index) => `\t${index}\n`).join('');
  terminal.paste(`(define many '(\n${numbers}))\n(apply + many)`);
  await terminal.waitFor('(apply + many)');
  expect(await answers('', '4498500 : Int')).toContain('many : (List Int)');
});

test('Ctrl-C stops a computation and a read, and the session is whole', async () => {
  await open();
  await answers('(define x 1)', 'x : Int');
  for (const wait of ['(let loop () (loop))', '(read-line)']) {
    terminal.enter(`(begin (display (* 111 9)) (newline) ${wait})`);
    await terminal.waitFor('999');
    terminal.press('C-c');
    await terminal.waitFor(/interrupted\n( {2}.*at <repl>:1:\d+\n)+splisp>$/);
  }
  expect(await answers('x', '1 : Int')).not.toContain('error');
});

test('a program reads lines, and tells an empty one from Ctrl-D', async () => {
  await open();
  terminal.enter('(begin (display (* 111 9)) (list (read-line) (read-line) (read-line)))');
  await terminal.waitFor('999');
  terminal.enter(' Ada é');
  terminal.press('Enter', 'C-d');
  expect(await terminal.waitFor(/\) : .*\nsplisp>$/)).toContain('(" Ada é" "" #<eof>)');
});

test('peeking at Ctrl-D leaves it for the next read, and for that one only', async () => {
  await open();
  terminal.enter(
    '(begin (display (* 111 9)) (list (peek-char) (peek-char) (char-ready?) (read-char) (read-line)))',
  );
  await terminal.waitFor('999');
  terminal.press('C-d');
  terminal.enter('more');
  expect(await terminal.waitFor(/\) : .*\nsplisp>$/)).toContain('(#<eof> #<eof> #t #<eof> "more")');
});

test('a long value is laid out and cut', async () => {
  await open('splisp', { columns: 40, rows: 12 });
  terminal.enter('(iota 1000000)');
  expect(await terminal.waitFor(/\(List Int\)\nsplisp>$/)).toMatch(/\n\(0 1 2 .*\n \d+ [^]* …\)/);
  await answers('(length it)', '1000000 : Int');
});

test(':save asks before it replaces a file, :explain pauses and :step animates', async () => {
  await open('splisp', { files: { old: '' } });
  terminal.enter(':save old');
  await terminal.waitFor('[y/N]');
  await answers('y', 'Saved old.');
  terminal.enter(':explain (+ 1 2)');
  await terminal.waitFor('q to stop.');
  await answers('q', 'q');
  await answers('(define (down n) (if (= n 0) 0 (+ 1 (down (- n 1)))))', 'Int)');
  terminal.enter(':step (down 2)');
  await terminal.waitFor(/\(down 0\)[^]*q quit/);
  terminal.press('Home');
  await terminal.waitFor(/^(?![^]*\(down 0\))[^]*space play/);
  terminal.type('o');
  await terminal.waitFor(/\(down 2\) returns 2\./);
  terminal.type('q');
  expect(await terminal.waitFor('2 : Int\nsplisp>')).toContain(':step (down 2)');
});

test('TERM=dumb gets a plain prompt', async () => {
  await open('TERM=dumb splisp');
  terminal.enter('(+ 1');
  await answers('2)', 'splisp> (+ 1\n2)\n3 : Int');
  terminal.press('C-c');
  await terminal.waitFor('^C\nsplisp>');
  expect(terminal.screen({ colour: true })).not.toContain('\x1b');
});

test.each([
  ['Ctrl-D', ['C-d'], 0],
  ['(exit 3)', ['(exit 3)', 'Enter'], 3],
])('%s leaves the terminal as it was found', async (_, keys, status) => {
  await open('before=$(stty -g); splisp; echo status $?; [ $before = $(stty -g) ] && echo same');
  terminal.press(...keys);
  expect(await terminal.waitFor(/\n\$$/)).toContain(`status ${status}\nsame\n`);
});
