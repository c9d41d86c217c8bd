/** `splisp kernel`, and the kernel through Jupyter's own client and nbconvert. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import {
  inFolder,
  makeFolder,
  plainEnvironment,
  PROJECT_ROOT,
  removeFolder,
  splisp,
} from '../support/command';
import { describeWith } from '../support/tools';

/** Debian's packages are for its own Python. */
const PYTHON = '/usr/bin/python3';

const hasJupyter = spawnSync(PYTHON, ['-c', 'import jupyter_client, nbconvert']).status === 0;

function connectionFile(fields: object): string {
  const ports = { shell_port: 0, control_port: 0, stdin_port: 0, iopub_port: 0, hb_port: 0 };
  return JSON.stringify({ ip: '127.0.0.1', key: 'secret', ...ports, ...fields });
}

describe('the command', () => {
  test('--install keeps the options that it is given', () => {
    inFolder({}, (cwd) => {
      const words = ['kernel', '--install', '--lang', 'scheme', '-I', 'lib', '--max-heap', '64M'];
      const { stdout } = splisp(words, { cwd, env: { JUPYTER_DATA_DIR: '', XDG_DATA_HOME: cwd } });
      const kernels = join(cwd, 'jupyter', 'kernels');
      expect(readdirSync(kernels)).toEqual(['splisp-scheme']);
      expect(stdout).toContain(join(kernels, 'splisp-scheme'));
      const { argv } = JSON.parse(
        readFileSync(join(kernels, 'splisp-scheme', 'kernel.json'), 'utf8'),
      ) as { argv: string[] };
      expect(argv.slice(2, -2).join(' ')).toBe(`--lang scheme --max-heap=67108864 -I ${cwd}/lib`);
    });
  });

  test('a file named kernel is still run', () => {
    expect(splisp(['kernel'], { files: { kernel: '(display 1)' } }).stdout).toBe('1');
  });

  test.each([
    [['kernel'], '', 'kernel needs either --install or'],
    [['--install'], '', '--install is an option of kernel'],
    [['kernel', 'absent'], '', 'cannot read absent'],
    [['kernel', 'file'], '{', 'it is not JSON'],
    [['kernel', 'file'], connectionFile({ key: undefined }), 'it has no "key"'],
    [['kernel', 'file'], connectionFile({ hb_port: 'x' }), 'it has no "hb_port"'],
    [['kernel', 'file'], connectionFile({ signature_scheme: 'none' }), '"signature_scheme"'],
  ])('%j with %s is refused', (words, file, message) => {
    const { stderr, status } = splisp(words, { files: { file } });
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  test('a port that is taken is reported', async () => {
    const server = createServer();
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const { port } = server.address() as AddressInfo;
    const files = { file: connectionFile({ shell_port: port }) };
    const { stderr, status } = splisp(['kernel', 'file'], { files });
    server.close();
    expect(stderr).toMatch(new RegExp(`^error: cannot listen at tcp://127.0.0.1:${port}: .*\n$`));
    expect(status).toBe(1);
  });

  test('without zeromq it says how to get it', () => {
    const hide = `const Module = require('node:module'), load = Module._load;
      Module._load = (name, ...rest) => load(name === 'zeromq' ? 'zeromq/absent' : name, ...rest);`;
    const env = { NODE_OPTIONS: '--require ./hide.js', JUPYTER_DATA_DIR: '.' };
    const { stderr, status } = splisp(['kernel', '--install'], { files: { 'hide.js': hide }, env });
    expect(stderr).toMatch(
      /zeromq, which is not installed\n {2}hint: Run `npm install --include=optional` in /,
    );
    expect(status).toBe(1);
  });

  // Held by the main thread too, its own threads would use the sockets' thread's memory after it ends.
  test("the sockets' thread is the one to load zeromq, and says if it is missing", () => {
    const hide = `const Module = require('node:module'), load = Module._load;
      Module._load = (name, ...rest) => {
        if (name !== 'zeromq') return load(name, ...rest);
        require('node:fs').writeSync(1, require('node:worker_threads').isMainThread + ' ');
        return load('zeromq/absent', ...rest);
      };`;
    const ports = { shell_port: 1, control_port: 2, stdin_port: 3, iopub_port: 4, hb_port: 5 };
    const connection = {
      transport: 'ipc',
      ip: 'kernel',
      key: 'k',
      signature_scheme: 'hmac-sha256',
      ...ports,
    };
    const files = { 'hide.js': hide, 'c.json': JSON.stringify(connection) };
    const env = { NODE_OPTIONS: '--require ./hide.js' };
    const { stdout, stderr, status } = splisp(['kernel', 'c.json'], { files, env });
    expect([stdout, status]).toEqual(['false true ', 1]);
    expect(stderr).toContain('zeromq, which is not installed');
  });
});

describeWith('Jupyter', hasJupyter)('with Jupyter', () => {
  // The file named `kernel` must not be what Jupyter starts.
  const folder = makeFolder({ kernel: '(exit 9)' });
  const env = { JUPYTER_DATA_DIR: folder };
  beforeAll(() => splisp(['kernel', '--install'], { env }));
  afterAll(() => removeFolder(folder));

  function python(...words: string[]): string {
    const { stdout, stderr, status } = spawnSync(PYTHON, words, {
      cwd: folder,
      env: { ...plainEnvironment(), ...env },
      encoding: 'utf8',
      timeout: 600_000,
    });
    if (status !== 0) throw new Error(stderr);
    return stdout + stderr;
  }

  test.each(['Cells', 'Lifetime', 'Scheme', 'Sicp', 'Curly'])('client.py: %s', (group) => {
    expect(python(join(__dirname, 'client.py'), group)).toMatch(/Ran [1-9]\d* tests? .*\n\nOK\n/);
  });

  test('nbconvert runs the lesson, and keeps its views and pictures', () => {
    const lesson = join(PROJECT_ROOT, 'examples', 'lesson.ipynb');
    python('-m', 'nbconvert', '--to', 'html', '--execute', lesson, '--output-dir', folder);
    const html = readFileSync(join(folder, 'lesson.html'), 'utf8');
    expect(html).toContain('15511210043330985984000000 : Int');
    expect(html).toContain('((wow b) wow b)\n((wow b) a b)');
    expect(html.match(/<pre class="splisp"/g)).toHaveLength(4);
    expect(html).toContain('mulsd');
    expect(html).toContain('expects Number, but is given (List Number)');
    expect(html.match(/src="data:image\/svg\+xml;base64,/g)).toHaveLength(6);
    // The one error is the one that an exercise asks about.
    expect(html.match(/data-mime-type="application\/vnd.jupyter.stderr"[ >]/g)).toHaveLength(1);
  });
});
