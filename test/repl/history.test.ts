import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { History, historyPath } from '../../src/repl/history';
import { inFolder } from '../support/command';

const entry = (text: string, version = 1): string =>
  `${JSON.stringify({ version, dialect: 'splisp', text })}\n`;

test('it lies in the XDG state folder, which must be absolute', () => {
  expect(historyPath({ XDG_STATE_HOME: '/state' })).toBe('/state/splisp/history');
  expect(historyPath({ XDG_STATE_HOME: 'here' })).toMatch(/\.local\/state\/splisp\/history$/);
});

test('two REPLs keep each other’s entries, in a file that only its owner can read', () => {
  inFolder({}, (folder) => {
    const path = join(folder, 'new', 'history');
    const [one, other] = [new History(path), new History(path)];
    one.add('(a\n b)', 'splisp');
    other.add('2', 'scheme');
    one.add('x = 3', 'curly');
    expect(new History(path).of('splisp')).toEqual(['(a\n b)', '2']);
    expect(new History(path).of('curly')).toEqual(['x = 3']);
    expect(statSync(path).mode & 0o077).toBe(0);
  });
});

test('damaged lines and other versions are passed over', () => {
  inFolder({ history: `${entry('1')}null\n${entry('2', 99)}{"version":1,"dia` }, (folder) => {
    new History(join(folder, 'history')).add('3', 'splisp');
    expect(new History(join(folder, 'history')).of('splisp')).toEqual(['1', '3']);
  });
});

test('a long file is cut to its newest entries', () => {
  const history = Array.from({ length: 10_001 }, (_, index) => entry(`${index}`)).join('');
  inFolder({ history }, (folder) => {
    expect(new History(join(folder, 'history')).of('splisp').at(-1)).toBe('10000');
    expect(readFileSync(join(folder, 'history'), 'utf8').split('\n')).toHaveLength(5001);
  });
});

test('it works in memory when its file cannot be written', () => {
  inFolder({ file: '' }, (folder) => {
    const history = new History(join(folder, 'file', 'history'));
    history.add('1', 'splisp');
    expect(history.of('splisp')).toEqual(['1']);
  });
});

test('a history of version 1 loads', () => {
  const history = new History(join(__dirname, 'samples', 'history-version-1.jsonl'));
  expect(history.of('scheme')).toEqual(['(define (f x)\n  (* x x))', '(display "é")', ':env']);
  expect(history.of('curly')).toEqual(['k = 1', ':env']);
});
