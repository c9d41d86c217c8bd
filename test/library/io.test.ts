/** Ports on real files and on the console. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Session } from '../../src/session/session';
import type { Streams } from '../../src/host/streams';
import { inFolder, type Files } from '../support/command';
import { evaluate, runProgram, valueOf, withSession, type Observed } from '../support/evaluate';

const SCHEME = { dialect: 'scheme' } as const;

/** Evaluates with `path` naming a file in a fresh folder, and gives the file's final contents too. */
function withFile(files: Files, program: string): Observed & { contents: Buffer } {
  return inFolder({ file: '', ...files }, (folder) => {
    const path = join(folder, 'file');
    const observed = evaluate(`(define path ${JSON.stringify(path)}) ${program}`, SCHEME);
    return { ...observed, contents: readFileSync(path) };
  });
}

describe('files', () => {
  test('lines longer than a buffer are written as UTF-8 and read back', () => {
    const { values, contents } = withFile(
      {},
      `(define line (make-string 50000 #\\λ))
       (with-output-to-file path (lambda () (display line) (newline) (display "end")))
       (equal? (call-with-input-file path port->lines) (list line "end"))`,
    );
    expect(values).toEqual(['#t']);
    expect(contents.toString()).toBe(`${'λ'.repeat(50_000)}\nend`);
  });

  test('a CRLF that straddles two buffers is one line ending', () => {
    const program = '(map string-length (call-with-input-file path port->lines))';
    expect(withFile({ file: `${'x'.repeat(16_383)}\r\nab` }, program).values).toEqual([
      '(16383 2)',
    ]);
  });

  test('binary ports carry every byte unchanged', () => {
    const bytes = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 256));
    const { contents } = withFile(
      { file: bytes },
      `(define bytes (call-with-port (open-binary-input-file path) (partial read-bytevector 999999)))
       (call-with-port (open-binary-output-file path)
         (lambda (port) (write-bytevector bytes port) (write-u8 7 port)))`,
    );
    expect(contents.equals(Buffer.concat([bytes, Buffer.of(7)]))).toBe(true);
  });

  test.each(['#t', '(error "boom")', '(exit 3)', '(emergency-exit)'])(
    'a port that is never closed is flushed by a run that ends in %s',
    (ending) => {
      const program = `(begin (display "kept" (open-output-file path)) ${ending})`;
      expect(withFile({}, program).contents.toString()).toBe('kept');
    },
  );

  test('a deleted file is gone', () => {
    const program = `(define other (string-append path "2"))
      (file-exists? other) (delete-file other) (file-exists? other)`;
    expect(withFile({ file2: 'x' }, program).values).toEqual(['#t', '#f']);
  });

  test.each([
    ['(open-input-file "/no/such/file")', 'there is no such file or folder'],
    ['(open-input-file "/")', 'it is a folder'],
    ['(open-output-file "a\\x0;b")', 'null character'],
    ['(call-with-output-file "/dev/full" (partial display "x"))', 'the disk is full'],
  ])('%s is a file error', (expression, reason) => {
    const program = `(guard (e ((file-error? e) (error-object-message e))) ${expression})`;
    expect(valueOf(program, SCHEME)).toContain(reason);
  });

  test('a full disk fails the run even if the port is never closed', () => {
    const run = runProgram('(display "x" (open-output-file "/dev/full"))', SCHEME);
    expect(run.rendered).toContain('the disk is full');
  });
});

describe('the console', () => {
  /** What the program does to its streams, in order. */
  function eventsOf(text: string, isTerminal: boolean): string[] {
    const events: string[] = [];
    const streams: Streams = {
      isTerminal,
      isReady: () => true,
      read: () => {
        events.push('read');
        return Buffer.from('line\n');
      },
      write: (stream, bytes) => events.push(`${stream} ${Buffer.from(bytes).toString()}`),
    };
    const session = new Session({ ...SCHEME, streams });
    session.runProgram({ name: '<test>', text, firstLine: 1 });
    session.dispose();
    return events;
  }

  const LINES = '(for-each display (list "a\\n" "b" "c\\n" "d" "e"))';

  test('output goes to a terminal line by line', () => {
    expect(eventsOf(LINES, true)).toEqual(['output a\n', 'output bc\n', 'output de']);
  });

  test('output goes to a pipe in blocks', () => {
    expect(eventsOf(LINES, false)).toEqual(['output a\n', 'output bc\nde']);
  });

  test('output goes out before input is awaited or an error is written', () => {
    const program = `(display 1) (display 2) (read-line) (display 3) (display 4 (current-error-port))`;
    expect(eventsOf(program, false).join()).toBe('output 1,output 2,read,output 3,error 4');
  });

  test('what one input leaves of a line is there for the next, but not for another session', () => {
    const options = { ...SCHEME, input: 'one two three\n' };
    expect(evaluate('(read) (read)', options).values).toEqual(['one', 'two']);
    expect(valueOf('(read)', SCHEME)).toBe('#<eof>');
  });

  test('an input that reads a datum leaves no empty line for the next', () => {
    const options = { ...SCHEME, input: '42\nnext\n' };
    expect(evaluate('(read) (read-line)', options).values).toEqual(['42', '"next"']);
  });

  test('an error inside parameterize leaves the current port as it was', () => {
    withSession(SCHEME, (session) => {
      expect(session.evaluate('(with-output-to-string (lambda () (raise 1)))').failed).toBe(true);
      expect(session.evaluate('(display "seen")').output).toBe('seen');
    });
  });
});

describe('the process', () => {
  test.each([
    ['(exit)', 0],
    ['(exit #t)', 0],
    ['(exit #f)', 1],
    ['(exit 259)', 3],
  ])('%s gives the status %d', (program, status) => {
    expect(runProgram(program, SCHEME).exitStatus).toBe(status);
  });

  test.each([
    ['exit', 'left'],
    ['emergency-exit', ''],
  ])('%s inside dynamic-wind prints "%s"', (name, output) => {
    const program = `(dynamic-wind void ${name} (lambda () (display "left")))`;
    expect(runProgram(program, SCHEME).output).toBe(output);
  });

  test('the command line is the one that the session was given', () => {
    const commandLine = ['script.scm', 'é'];
    expect(valueOf('(command-line)', { ...SCHEME, commandLine })).toBe('("script.scm" "é")');
  });
});
