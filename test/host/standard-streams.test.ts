import { shell, splisp } from '../support/command';

const OUTPUT_NAMES = ['/dev/stdout', '/dev/fd/1', '/proc/self/fd/1', '/dev/../dev/stdout', 'link'];

const mixed = (name: string): string => `
  (display "a")
  (define bytes (open-binary-output-file "${name}"))
  (define text (open-output-file "${name}"))
  (write-u8 98 bytes) (display "c") (write-string "d" text) (write-bytevector #u8(101) bytes)
  (close-port text)
  (display "f")
  (write-u8 103 bytes)`;

test.each(OUTPUT_NAMES)('%s takes bytes and text in order, and is never truncated', (name) => {
  const script = 'ln -s /dev/stdout link; echo old >log; splisp p.scm >>log; cat log; splisp p.scm';
  // The second run writes to a socket, which cannot be opened by name.
  expect(shell(script, { files: { 'p.scm': mixed(name) } })).toMatchObject({
    stdout: 'old\nabcdefgabcdefg',
    stderr: '',
  });
});

test('output and errors that go to one place arrive in order', () => {
  const program = `(define e (open-binary-output-file "/dev/stderr"))
    (display "a") (display "b") (write-u8 99 e) (display "d") (display "e" (current-error-port))
    (write-u8 102 e) (car '())`;
  const { stdout } = shell('echo old >log; splisp p.scm >>log 2>&1; cat log', {
    files: { 'p.scm': program },
  });
  expect(stdout).toMatch(/^old\n[^]*abcdef.*error/);
});

test(':save adds to standard output', () => {
  const input = '(define x 1)\n:save! /dev/stdout\n';
  const { stdout } = shell('echo old >log; splisp --bare >>log; cat log', { input });
  expect(stdout).toMatch(/^old\n[^]*\(define x 1\)/);
});

test('a descriptor that was passed in is not truncated either', () => {
  const files = { 'p.scm': '(with-output-to-file "/dev/fd/3" (lambda () (display "new")))' };
  expect(shell('echo old >log; splisp p.scm 3>>log; cat log', { files }).stdout).toBe('old\nnew');
});

test.each(['splisp p.scm', 'cat | splisp p.scm', 'cat >in; splisp p.scm <in'])(
  'standard input gives text and bytes in order: %s',
  (script) => {
    const program = `(define bytes (open-binary-input-file "/dev/stdin"))
      (write (read-line)) (write (read-bytevector 3 bytes)) (write (peek-char))
      (write (read-u8 bytes)) (write (read-line (open-input-file "/dev/fd/0"))) (write (read-line))
      (write (read-u8 bytes))`;
    const input = Buffer.concat([Buffer.from('λ\n'), Buffer.of(255, 0, 200), Buffer.from('xy\nz')]);
    const { stdout } = shell(script, { input, files: { 'p.scm': program } });
    expect(stdout).toBe('"λ"#u8(255 0 200)#\\x120"y""z"#<eof>');
  },
);

test('every byte passes through a filter', () => {
  const program = `(define from (open-binary-input-file "/dev/stdin"))
    (define to (open-binary-output-file "/dev/stdout"))
    (do ((byte (read-u8 from) (read-u8 from))) ((eof-object? byte)) (write-u8 byte to))`;
  const data = Uint8Array.from({ length: 300_000 }, (_, index) => (index * 7) % 256);
  const files = { 'p.scm': program, data };
  expect(shell('cat data | splisp p.scm | cmp - data', { files }).status).toBe(0);
});

test('a program may be read from /dev/stdin when that is a socket', () => {
  expect(splisp(['/dev/stdin'], { input: '(display 42)' }).stdout).toBe('42');
});

test('a named pipe connects two programs, whichever opens it first', () => {
  const files = {
    'w.scm': '(with-output-to-file "pipe" (lambda () (display (make-string 200000 #\\a))))',
    'r.scm': '(display (string-length (call-with-input-file "pipe" read-line)))',
  };
  const script = `mkfifo pipe
    splisp w.scm & sleep 0.5; splisp r.scm; wait
    splisp r.scm & sleep 0.5; splisp w.scm; wait`;
  expect(shell(script, { files }).stdout).toBe('200000200000');
});
