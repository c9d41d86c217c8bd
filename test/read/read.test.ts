import { textOf } from '../../src/diagnostics/span';
import { FormScanner, isComplete, languageLine, layOutDatum, printDatum } from '../../src/read';
import { printTree, read, tokenize } from '../../src/read';
import { report, sourceOf } from './support';

function reprinted(text: string): string {
  const { data, findings } = read(sourceOf(text));
  expect(findings).toEqual([]);
  return data.map(printDatum).join(' ');
}

describe('data', () => {
  test.each([
    ['42 -7 +5 123456789012345678901234567890', '42 -7 5 123456789012345678901234567890'],
    ['2/4 -6/3 0/5', '1/2 -2 0'],
    ['1.5 .5 -2. 1e3 1.5E-7 1d2 -0.0 1e21', '1.5 0.5 -2.0 1000.0 1.5e-7 100.0 -0.0 1e21'],
    ['+inf.0 -INF.0 -nan.0 1e999', '+inf.0 -inf.0 +nan.0 +inf.0'],
    ['#xFF #b-101 #o17 #d9 #x1/2 #x1e2', '255 -5 15 9 1/2 482'],
    ['#e1.25 #e1e3 #i1/4 #x#e10 #i#b11 #i1/3', '5/4 1000 0.25 16 3.0 0.3333333333333333'],
    ['1+2i -i +i 1-1/2i 1+2.0i 3+0i', '1+2i 0-1i 0+1i 1-1/2i 1.0+2.0i 3'],
    ['1e+2-1e-1i +inf.0+nan.0i 2@0 #x1e+ai', '100.0-0.1i +inf.0+nan.0i 2 30+10i'],
    ['+ - ... 1+ -1+ ->x a.b +a .a 1/ @ λ', '+ - ... 1+ -1+ ->x a.b +a .a 1/ @ λ'],
    ["(eq? x'a x' a,b #\\, #\\')", "(eq? x 'a x' a ,b #\\, #\\')"],
    ['#t #F #true #false', '#t #f #t #f'],
    ['#\\a #\\( #\\  #\\x #\\x41 #\\λ #\\😀 #\\;', '#\\a #\\( #\\space #\\x #\\A #\\λ #\\😀 #\\;'],
    ['(#\\)#\\newline)', '(#\\) #\\newline)'],
    ['"a\\tb\\x3bb;\\"\\\\|"', '"a\\tbλ\\"\\\\|"'],
    ['"one \\  \n   two"', '"one two"'],
    ['|a b| || |\\x41;\\|| |abc| |1| |.|', '|a b| || |A\\|| abc |1| |.|'],
    ['(a . b) (a . (b c)) (a b . (c . d)) [a (b)]', '(a . b) (a b c) (a b c . d) (a (b))'],
    ['#(1 #(2)) #u8(0 255) #u8()', '#(1 #(2)) #u8(0 255) #u8()'],
    ["'a `(a ,b ,@c) (quote x) ' ()", "'a `(a ,b ,@c) 'x '()"],
    ['#0=(a . #0#) (#1=x #1#)', '#0=(a . #0#) (#1=x #1#)'],
    ['a ; b\n#| c #| d |# e |# f #;(g) #; #; h i j', 'a f j'],
    ['(a #;b) (a . #;b c) (a . b #;c)', '(a) (a . c) (a . b)'],
    ['#!fold-case Ab |Cd| #!no-fold-case Ef', 'ab Cd Ef'],
    ['#!/usr/bin/env splisp\n#lang sicp\n#:when', '#:when'],
    ['a\u00a0b\fc\u200bd\u3000e\ufeff', 'a b c d e'],
    ['"“quoted” text" ; it’s', '"“quoted” text"'],
  ])('%j', (text, expected) => {
    expect(reprinted(text)).toBe(expected);
  });

  test('have exact spans', () => {
    const [list] = read(sourceOf(" (f 'x  #(1) )")).data;
    const spans =
      list?.kind === 'list' ? [list, ...list.items].map(({ span }) => textOf(span)) : [];
    expect(spans).toEqual(["(f 'x  #(1) )", 'f', "'x", '#(1)']);
  });

  test('can be read from part of a source', () => {
    expect(read(sourceOf('(a) (b) (c'), { start: 3, end: 7 }).data.map(printDatum)).toEqual([
      '(b)',
    ]);
  });

  test('may be long, and a thousand deep', () => {
    for (const text of [`(${'1 '.repeat(100_000)}1)`, `'${'('.repeat(1000)}${')'.repeat(1000)}`]) {
      expect(reprinted(text)).toBe(text);
    }
  });

  test('a #lang line is found after comments, and only before the first form', () => {
    expect(languageLine(sourceOf('; notes\n#lang planet neil/sicp \n1'))?.name).toBe(
      'planet neil/sicp',
    );
    expect(languageLine(sourceOf('1\n#lang sicp'))).toBeUndefined();
  });
});

describe('findings', () => {
  test.each([
    ['unclosed-list', '(+ 1'],
    ['unclosed-list', '(define (f x)\n  (if (> x 0\n      x\n      0))\n\n(define (g) 1)'],
    ['unclosed-list', '(define (f x)\n  (let ((y 1))\n    (+ x y ; sum\n\n(f 1)'],
    ['stray-close', '(+ 1 2)))'],
    ['stray-close', '(define (f x)\n  (display x))\n  (newline))'],
    ['mismatched-close', '(let ([x 1)) x)'],
    ['unclosed-text', '(display "one)\n(display "two")'],
    ['unclosed-text', '(a |b)'],
    ['unclosed-comment', '1 #| a #| b |#'],
    ['missing-datum', "(list ')"],
    ['misplaced-dot', "'(a . b c)"],
    ['bad-byte', '#u8(1 256)'],
    ['bad-number', '1/0'],
    ['bad-number', '#e+inf.0'],
    ['bad-number', '#e1e999999999'],
    ['bad-character', '#\\spcae'],
    ['bad-character', '#\\xd800'],
    ['bad-escape', '"C:\\Users"'],
    ['unknown-label', "'(#1#)"],
    ['curly-quote', '(display “hello, world”)'],
    ['curly-quote', '(length ‘(1 2))'],
    ['invalid-token', '#true-ish'],
    ['invalid-token', '# remark'],
    ['invalid-token', '{'],
    ['invalid-token', '#reader(lib"read.ss""wxme")WXME0108 ## \n#|'],
    ['invalid-token', 'a\x01b'],
  ])('%s in %j', (code, text) => {
    const { findings } = read(sourceOf(text));
    expect(findings.map((finding) => finding.code)).toEqual([code]);
    expect(report(text, findings)).toMatchSnapshot();
  });

  test.each(['(', "'", '#('])('%s nested too deeply gets one message', (opener) => {
    const { findings } = read(sourceOf(opener.repeat(100_000)));
    expect(report(`${opener} × 100,000`, findings)).toMatchSnapshot();
  });

  test('reading goes on after each error', () => {
    const { data, findings } = read(sourceOf(') (a)\n(b (c)\n(d #\\bad)\n(e)'));
    expect(findings.map(({ code }) => code)).toEqual([
      'stray-close',
      'unclosed-list',
      'bad-character',
    ]);
    expect(data.map(printDatum)).toEqual(['(a)', '(d #<unit>)', '(e)']);
  });
});

describe('scanning', () => {
  test.each(['', '; (', '(a "(" #\\( |(|)', 'a b', '#;a', ')', "')", '#| ( |#'])(
    '%j is complete',
    (text) => {
      expect(isComplete(text)).toBe(true);
    },
  );

  test.each(['(a', '(a ; )', '"a', '"a\\"', '|a', "'", '#;', '#| #| |#', '(a) [', '#0=', "'#;a"])(
    '%j is not',
    (text) => {
      expect(isComplete(text)).toBe(false);
    },
  );

  test('keeps its place from line to line', () => {
    const scanner = new FormScanner();
    const lines = ['#| (\n', '|# (a "x\n', ')" #|\n', ') |# b) c\n'];
    expect(lines.map((line) => scanner.feed(line))).toEqual([undefined, undefined, undefined, 7]);
    expect(scanner.isInsideForm).toBe(false);
  });

  test('tokens cover broken text too', () => {
    const text = '(f #\\a #:k 1.5 #bad ; c\n "open';
    expect(
      tokenize(text).map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`),
    ).toEqual([
      'open (',
      'symbol f',
      'char #\\a',
      'keyword #:k',
      'number 1.5',
      'invalid #bad',
      'comment ; c',
      'string "open',
    ]);
  });
});

describe('printers', () => {
  test('the syntax tree', () => {
    const { data } = read(sourceOf('(if #t (+ 3 4.5) "s")'));
    expect(printTree(data, (name) => name === 'if').split('\n')).toEqual([
      'AST',
      'List',
      '  Kword if',
      '  Bool true',
      '  List',
      '    Ident +',
      '    Int 3',
      '    Float 4.5',
      '  String "s"',
    ]);
  });

  test('code laid out to a width', () => {
    const text = '(let loop ((i 0))\n  (if (< i 10)\n      (loop (+ i 1))\n      i))';
    expect(read(sourceOf(text)).data.map((datum) => layOutDatum(datum, 24))).toEqual([text]);
  });
});
