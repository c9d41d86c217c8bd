import {
  chmodSync,
  lstatSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { WatchedFile } from '../../src/lecture/watched-file';
import { inFolder } from '../support/command';

function withFile(contents: string | Buffer, use: (file: WatchedFile) => void): void {
  inFolder({ 'a.splisp': contents }, (folder) => use(new WatchedFile(join(folder, 'a.splisp'))));
}

test.each([
  ['plain text', (text: string) => Buffer.from(text)],
  ['CR LF', (text: string) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['a byte-order mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['big-endian UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('a save keeps %s', (_, encode) => {
  withFile(encode('1\n"é"\n'), (file) => {
    const { text, version } = file.read();
    expect(text).toBe('1\n"é"\n');
    expect(file.save('2\n"λ"\n', version)).toEqual(file.read());
    expect(readFileSync(file.path)).toEqual(encode('2\n"λ"\n'));
  });
});

test('a save leaves a newer file alone', () => {
  withFile('1', (file) => {
    const { version } = file.read();
    writeFileSync(file.path, '2');
    expect(file.save('3', version)).toBeUndefined();
    expect(readFileSync(file.path, 'utf8')).toBe('2');
  });
});

test('a file that has gone is reported, and a save makes it again', () => {
  withFile('1', (file) => {
    const { version } = file.read();
    rmSync(file.path);
    expect(file.read()).toMatchObject({
      problem: expect.stringContaining('no such file') as string,
    });
    file.save('2', version);
    expect(file.read().text).toBe('2');
  });
});

test('a save goes through a symbolic link, and keeps the mode', () => {
  withFile('1', ({ path }) => {
    chmodSync(path, 0o700);
    symlinkSync(path, `${path}.link`);
    const link = new WatchedFile(`${path}.link`);
    link.save('2', link.read().version);
    expect(lstatSync(link.path).isSymbolicLink()).toBe(true);
    expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['2', 0o700]);
  });
});
