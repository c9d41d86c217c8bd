import { shell } from '../support/command';

function withFewDescriptors(input: string, after = ''): ReturnType<typeof shell> {
  return shell(`ulimit -n 100; splisp --bare --lang scheme; ${after}`, { input });
}

test('unreachable ports are closed, and reachable ones are not', () => {
  const input = `(define kept (open-output-file "kept"))
    (let ((local (open-input-file "/dev/zero")))
      (do ((i 0 (+ i 1))) ((= i 3000)) (open-input-file "/dev/null") (write-char #\\x kept))
      (close-port kept)
      (list (read-char local) (string-length (call-with-input-file "kept" read-line))))`;
  expect(withFewDescriptors(input)).toMatchObject({ stdout: '(#\\null 3000)\n', stderr: '' });
});

test('what was written to a dropped port reaches its file', () => {
  const input =
    '(do ((i 0 (+ i 1))) ((= i 1200)) (display "x" (open-output-file (number->string i))))';
  expect(withFewDescriptors(input, 'cat * | wc -c')).toMatchObject({
    stdout: '1200\n',
    stderr: '',
  });
});

test('with every port still in use, the error is reported and the session goes on', () => {
  const input = `(define ports '())
    (let loop () (set! ports (cons (open-input-file "/dev/null") ports)) (loop))
    (car 1)
    :doc car
    (set! ports '())
    (read-char (open-input-file "/dev/null"))`;
  const { stdout, stderr } = withFewDescriptors(input.replaceAll(/^ +/gm, ''));
  expect(stderr).toMatch(/too many files are open[^]*car/);
  expect(stderr).not.toContain('internal');
  expect(stdout).toMatch(/car[^]*#<eof>\n$/);
});
