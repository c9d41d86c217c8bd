import { type CommandResult, shell, splisp } from '../support/command';
import { RunningCommand } from '../support/running-command';

const ANNOUNCED_LOOP = '(begin (display "looping") (flush-output-port) (let loop () (loop)))';

describe('the REPL on a pipe', () => {
  test('answers each form as soon as it is complete', async () => {
    const command = new RunningCommand(['repl']);
    command.send('(+ 1 2) (+ 3\n');
    await command.waitFor('3 : Int');
    command.send('4)');
    await command.waitFor('7 : Int');
    command.send(' (car 1)\n');
    const { stderr, status } = await command.endInput();
    expect([status, stderr]).toEqual([1, expect.stringContaining('<stdin>:2:9')]);
  });

  test('gives a program the lines after its own, and counts them', () => {
    const input = '(list (read-line) (read-line))\none\ntwo\n(read)\n(a\n b)\nnothing\n';
    const { stdout, stderr } = splisp(['--bare'], { input });
    expect(stdout).toBe('("one" "two")\n(a b)\n');
    expect(stderr).toContain('<stdin>:7:1');
  });

  test('never cuts a long value', () => {
    expect(splisp(['--bare'], { input: '(iota 5000)' }).stdout).toMatch(/^\(0 1 [\d ]* 4999\)\n$/);
  });

  test('reads a character that is split between two reads', async () => {
    const command = new RunningCommand(['--bare']);
    const bytes = Buffer.from('1\n(string-length "λ")\n');
    const middle = bytes.indexOf(0xce) + 1;
    command.send(bytes.subarray(0, middle));
    await command.waitFor('1\n');
    command.send(bytes.subarray(middle));
    expect((await command.endInput()).stdout).toBe('1\n1\n');
  });
});

describe('Ctrl-C', () => {
  test('stops a computation on a pipe, however often it is pressed, and the session goes on', async () => {
    const command = new RunningCommand(['repl']);
    command.send(`(define x 1)\n${ANNOUNCED_LOOP}\n`);
    await command.waitFor('looping');
    for (let press = 0; press < 5; press++) command.interrupt();
    await command.waitFor('interrupted', 'stderr');
    command.send('(+ x 41)\n');
    expect(await command.endInput()).toMatchObject({
      stdout: 'x : Int\nlooping\n42 : Int\n',
      status: 1,
    });
  });

  test('stops one long call of GMP, and large numbers work afterwards', async () => {
    const command = new RunningCommand(['repl', '--bare']);
    command.send('(define n (expt 7 20000000))\n');
    command.send(
      '(begin (display "busy") (flush-output-port) (odd? (gcd (expt n 40) (expt 3 (* 40 20000000)))))\n',
    );
    await command.waitFor('busy');
    command.interrupt();
    await command.waitFor('interrupted', 'stderr');
    command.send('(= (quotient (* n n) n) n)\n');
    expect((await command.endInput()).stdout).toBe('busy\n#t\n');
  });

  test.each([
    ['a loop', ANNOUNCED_LOOP],
    ['a read', '(begin (display "looping") (read-line))'],
    [
      'a library loop',
      `(display "looping") (flush-output-port)
       (let ((l (list 1))) (set-cdr! l l) (for-each (lambda (x) x) l))`,
    ],
  ])('makes a script in %s die of the signal', async (_, program) => {
    const command = new RunningCommand(['--bare', '-e', program]);
    await command.waitFor('looping');
    command.interrupt();
    expect(await command.ended()).toEqual({
      stdout: 'looping',
      stderr: expect.stringMatching(/^interrupted\n( {2}.*at \S+:\d+:\d+\n)*$/) as string,
      status: 'SIGINT',
    });
  });

  test('ends a piped REPL that is waiting for input', async () => {
    const command = new RunningCommand(['repl']);
    command.send('1\n');
    await command.waitFor('1 : Int');
    command.interrupt();
    expect((await command.ended()).status).toBe('SIGINT');
  });
});

describe('output that cannot be written', () => {
  function redirected(redirection: string, program: string): CommandResult {
    const script = `{ splisp -e "$PROGRAM"; echo "status $?" >&2; } ${redirection}`;
    return shell(script, { env: { PROGRAM: program } });
  }

  test('a closed pipe ends the program quietly', () => {
    const endless = '(let loop () (display "line") (newline) (loop))';
    expect(redirected('| head -1', endless)).toMatchObject({
      stdout: 'line\n',
      stderr: 'status 0\n',
    });
  });

  test.each(['(display "text")', '(+ 1 2)'])('a full disk is an error for %s', (program) => {
    expect(redirected('> /dev/full', program).stderr).toMatch(
      /^error: .*disk is full.*\nstatus 1\n$/,
    );
  });
});

describe('files as people save them', () => {
  const LISP = '(define s "é\nλ")\n(display\t(string-length s))\n';
  const CURLY = 's = "é"\nprint (1 +\n\t2)\n';
  const savings: [string, (text: string) => string | Buffer][] = [
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['no final newline', (text) => text.trimEnd()],
    ['form feeds and no-break spaces', (text) => `\f${text.replaceAll(' ', '\u00a0')}`],
  ];

  test.each(savings)('%s', (_, save) => {
    for (const [lang, text] of [
      ['splisp', LISP],
      ['curly', CURLY],
    ] as const) {
      const files = { 'mes données/été': save(text) };
      const results = [
        splisp(['--lang', lang, 'mes données/été'], { files }),
        splisp(['--lang', lang, '--bare'], { input: save(text) }),
      ];
      for (const { stdout, stderr } of results) expect([stdout.trim(), stderr]).toEqual(['3', '']);
    }
  });

  test.each([
    ['Latin-1', Buffer.from('(display "café")\n', 'latin1')],
    ['binary', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0xff, 0x0a])],
    ['quot', '(display “hi”)\n'],
  ])('a message names %s', (cause, contents) => {
    const results = [
      splisp(['p'], { files: { p: contents } }),
      splisp(['run', '-'], { input: contents }),
      splisp(['repl'], { input: contents }),
    ];
    for (const { stdout, stderr, status } of results) {
      expect([stdout, stderr, status !== 0]).toEqual(['', expect.stringContaining(cause), true]);
    }
  });
});
