import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readLessons } from '../../src/lecture/lessons';
import { LARGEST_REQUEST } from '../../src/lecture/protocol';
import { makeFolder, removeFolder, splisp } from '../support/command';
import { isAlive, RunningLecture, until } from './running-lecture';

const FACT = '(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))\n(fact 5)\n';
const LOOP = '(define (spin n) (spin (+ n 1)))\n(spin 0)\n';

let folder: string;
beforeAll(() => {
  folder = makeFolder({ 'fact.splisp': FACT, 'part.splisp': '(define part 77)' });
});
afterAll(() => removeFolder(folder));

describe('a running lecture', () => {
  let lecture: RunningLecture;
  let file: string;
  beforeAll(async () => {
    file = join(folder, 'fact.splisp');
    lecture = await RunningLecture.start('--max-heap', '32M', '--max-stack', '4M', file);
  });
  afterAll(() => lecture.stop());

  describe('guards', () => {
    const mark = (): string => join(folder, 'mark');
    const marking = (): string => {
      const text = `(with-output-to-file ${JSON.stringify(mark())} (lambda () (display 1)))`;
      return JSON.stringify({ name: 'mark.scm', text });
    };

    test('it listens on the loopback address alone, and its address has a long token', () => {
      const { hostname, port, pathname } = lecture.address;
      expect([hostname, pathname]).toEqual(['127.0.0.1', expect.stringMatching(/^\/\w{32}\/$/)]);
      const hex = Number(port).toString(16).toUpperCase().padStart(4, '0');
      const tables = ['/proc/net/tcp', '/proc/net/tcp6'].filter((path) => existsSync(path));
      const sockets = tables.map((path) => readFileSync(path, 'utf8')).join('');
      const listening = [...sockets.matchAll(new RegExp(`(\\w+):${hex} \\w+:0000 0A`, 'g'))];
      expect(listening.map(([, address]) => address)).toEqual(['0100007F']);
    });

    test.each(['', 'events', 'render', 'export', 'save'])('/%s needs the token', async (route) => {
      const body = ['', 'events'].includes(route) ? undefined : marking();
      const token = lecture.address.pathname.slice(1, -1);
      for (const prefix of ['/', `/${'0'.repeat(32)}/`, `/${token.slice(1)}/`, `/${token}0/`]) {
        const { status, text } = await lecture.ask(prefix + route, { body });
        expect([status, text.includes(token), text.includes('fact')]).toEqual([403, false, false]);
      }
    });

    test('only its own host and origin may run a program', async () => {
      const { port, origin } = lecture.address;
      const refused = [
        { host: `example.test:${port}` },
        { host: `localhost.example.test:${port}` },
        { host: `example.test:${port}`, origin: `http://example.test:${port}` },
        { origin: 'http://example.test' },
        { origin: 'http://127.0.0.1:1' },
        { origin: 'null' },
      ];
      for (const headers of refused) {
        expect((await lecture.ask('render', { body: marking(), headers })).status).toBe(403);
      }
      expect(existsSync(mark())).toBe(false);
      await lecture.ask('render', { body: marking(), headers: { origin } });
      expect(existsSync(mark())).toBe(true);
      rmSync(mark());
      expect((await lecture.ask('', { headers: { host: `localhost:${port}` } })).status).toBe(200);
    });

    test('a request that is too large is refused, whether or not it says its size', async () => {
      const body = JSON.stringify({ name: '', text: ' '.repeat(LARGEST_REQUEST) });
      for (const extra of [{}, { 'transfer-encoding': 'chunked' }]) {
        const headers = { connection: 'keep-alive', ...extra };
        expect(await lecture.ask('render', { body, headers })).toEqual({
          status: 413,
          text: 'The program is larger than 1 MiB.\n',
        });
      }
    });

    test.each(['{', 'null', '[]', '{"name":"a","text":5}', '{"name":"","text":"","dialect":"c"}'])(
      'the body %s is refused',
      async (body) => expect((await lecture.ask('render', { body })).status).toBe(400),
    );

    test('it serves no file by name', async () => {
      expect((await lecture.ask('fact.splisp')).status).toBe(404);
    });
  });

  test('a draft is checked and run beside its file, which is not written', async () => {
    const { content, diagnostics } = await lecture.run('(include "part.splisp") (+ part 1)', {
      name: file,
    });
    expect([diagnostics, content?.parts['result']]).toEqual([[], expect.stringContaining('>78 <')]);
    expect(readFileSync(file, 'utf8')).toBe(FACT);
  });

  test('a finding is placed in the text', async () => {
    const { diagnostics } = await lecture.run('"😀" (+ 1 "one")');
    expect(diagnostics).toMatchObject([{ from: 10, to: 15, severity: 'error' }]);
  });

  test('the export is the page that explain --html writes', async () => {
    const path = join(folder, 'fact.html');
    expect(splisp(['explain', file, '--html', path]).status).toBe(0);
    const { page } = await lecture.run(FACT, { name: file }, 'export');
    expect(page).toBe(readFileSync(path, 'utf8'));
  });

  test.each(readLessons())('the lesson $name runs without a finding', async ({ name, text }) => {
    const { content, diagnostics, trouble } = await lecture.run(text, { name });
    expect([diagnostics, trouble]).toEqual([[], undefined]);
    expect(content?.parts['result']).toMatch(/class="(value|picture)"/);
  });

  test.each([
    ['(define (down n) (+ 1 (down n))) (down 0)', /stack overflow/],
    ["(let grow ((l '())) (grow (cons (make-vector 999 0) l)))", /out of memory/],
  ])('%s runs out of memory, and is told so', async (text, message) => {
    const { diagnostics } = await lecture.run(text);
    expect(diagnostics?.[0]?.message).toMatch(message);
  });

  test('memory that is taken outside the heap is limited too', async () => {
    const { trouble } = await lecture.run(`(load-shared-object "libc.so.6")
      (define malloc (foreign-procedure "malloc" (size_t) void*))
      (define memset (foreign-procedure "memset" (void* int size_t) void*))
      (memset (malloc 560000000) 1 560000000)
      (let spin () (spin))`);
    expect(trouble).toBe('The program was stopped, as it took more than 548 MiB of memory.');
  });

  test('a process that dies is reported', async () => {
    const { trouble } = await lecture.run('(command-status "sh" (list "-c" "kill -9 $PPID"))');
    expect(trouble).toBe('The program’s process ended unexpectedly (SIGKILL).');
  });

  test('a port that is in use is a wrong call', () => {
    const { stderr, status } = splisp(['lecture', '--port', lecture.address.port]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('it is in use')]);
  });
});

test('a runaway program or transformer is stopped, and the server goes on', async () => {
  const lecture = await RunningLecture.start('--time-limit', '1');
  try {
    expect((await lecture.run(LOOP)).trouble).toMatch(/was stopped after \d second/);
    const macro = '(define-macro (m) (let spin () (spin))) (m)';
    expect((await lecture.run(macro)).trouble).toMatch(/^Compiling was stopped after 2 seconds\./);
    expect((await lecture.ask('')).status).toBe(200);
  } finally {
    await lecture.stop();
  }
});

test.each(['SIGINT', 'SIGKILL', 'a dropped request'] as const)(
  'no process outlives %s',
  async (ending) => {
    const lecture = await RunningLecture.start();
    const mark = join(folder, ending);
    const text = `(command-status "sh" (list "-c" "touch '${mark}'; sleep 100"))`;
    const body = JSON.stringify({ name: 'sleep.splisp', text });
    const response = (await lecture.open('render', { body })).on('error', () => undefined);
    try {
      await until(() => existsSync(mark), 'the program ran');
      const processes = lecture.descendants();
      expect(processes.length).toBeGreaterThanOrEqual(3);
      if (ending === 'a dropped request') response.destroy();
      else expect((await lecture.stop(ending)).status).toBe(ending === 'SIGINT' ? 0 : ending);
      await until(() => !processes.some(isAlive), 'every process ended');
    } finally {
      await lecture.stop();
    }
  },
);

test.each([
  [['lecture', 'missing.splisp'], 'cannot read missing.splisp'],
  [['lecture', '-'], 'a FILE that it can save'],
  [['lecture', 'a', 'b'], 'one FILE at most'],
  [['lecture', '--port', '70000'], '--port needs a number'],
  [['lecture', '--time-limit', 'long'], '--time-limit needs a number'],
  [['check', '--port', '1', 'a'], '--port is an option of lecture'],
])('%j is a wrong call', (args, message) => {
  expect(splisp(args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message) as string,
  });
});

test('a file named lecture is still run', () => {
  expect(splisp(['lecture'], { files: { lecture: '(display 7)' } }).stdout).toBe('7');
});
