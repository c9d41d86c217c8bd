/** SICP's picture language. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { inFolder, splisp } from '../support/command';
import { evaluate, type TestOptions } from '../support/evaluate';

const PRELUDE = `(import (sicp-pict))
  (define line (vects->painter (list (make-vect 0 0) (make-vect 0.5 0.25))))`;

function picturesOf(program: string, options: TestOptions = {}): string[] {
  const pictures: string[] = [];
  const onPicture = (svg: string): void => void pictures.push(svg);
  expect(evaluate(`${PRELUDE} ${program}`, { ...options, onPicture }).rendered).toBe('');
  return pictures;
}

/** In pixels of a square of 200, from its top left. */
function linesIn(svg = ''): string {
  const lines = svg.matchAll(/<line x1="(.*?)" y1="(.*?)" x2="(.*?)" y2="(.*?)"/g);
  return [...lines].map((numbers) => numbers.slice(1).join(' ')).join(', ');
}

test.each(['splisp', 'scheme'] as const)('each combinator moves a line in %s', (dialect) => {
  const cases = {
    line: '0 200 100 150',
    '(flip-horiz line)': '200 200 100 150',
    '(flip-vert line)': '0 0 100 50',
    '(rotate90 line)': '200 200 150 100',
    '(rotate180 line)': '200 0 100 50',
    '(rotate270 line)': '0 0 50 100',
    '(beside line (flip-vert line))': '0 200 50 150, 100 0 150 50',
    '(below line (flip-horiz line))': '0 200 100 175, 200 100 100 75',
    '(above3 line white white)': '0 66.67 100 50',
    '(beside3 white white line)': '133.33 200 166.67 150',
    '(superpose (flip-vert line) line)': '0 0 100 50, 0 200 100 150',
    '(transform-painter line (make-vect 1/2 1/2) (make-vect 1 1/2) (make-vect 1/2 1))':
      '100 100 150 75',
  };
  const program = Object.keys(cases).map((painter) => `(paint ${painter})`);
  expect(picturesOf(program.join(' '), { dialect }).map(linesIn)).toEqual(Object.values(cases));
});

test("a reader's own vectors, frames and painters work with the library's", () => {
  const program = `
    (define (make-vect x y) (list x y))
    (define (make-segment start end) (list start end))
    (define (make-frame origin edge1 edge2) (cons origin (cons edge1 edge2)))
    (define (diagonal frame)
      (draw-line (car frame) ((frame-coord-map frame) (make-vect 1 1))))
    (define own (segments->painter (list (make-segment (make-vect 0 1) (make-vect 1 1)))))
    (paint (beside diagonal own))
    (paint (lambda (frame) (own (make-frame (make-vect 0 0) (make-vect .5 0) (make-vect 0 .5)))))`;
  expect(picturesOf(program, { dialect: 'scheme' }).map(linesIn)).toEqual([
    '0 200 100 0, 100 0 200 0',
    '0 100 100 100',
  ]);
});

test('in Scheme, transform-painter also takes the vectors first and the painter later', () => {
  const program = '(paint ((transform-painter (make-vect 1 0) zero-vector (make-vect 1 1)) line))';
  expect(picturesOf(program, { dialect: 'scheme' }).map(linesIn)).toEqual(['200 200 100 150']);
});

test('echo prints what it paints', () => {
  const pictures: string[] = [];
  const onPicture = (svg: string): void => void pictures.push(linesIn(svg));
  const { output } = evaluate(`${PRELUDE} (echo (flip-vert line))`, { onPicture });
  expect([output, ...pictures]).toEqual(['(flip-vert line)\n', '0 0 100 50']);
});

test('an image is written once, and placed by a matrix', () => {
  const [svg = ''] = picturesOf('(paint (beside einstein (flip-vert einstein)) #:height 100)');
  expect(svg.match(/<defs>/g)).toHaveLength(1);
  expect(svg.match(/matrix\(.*?\)/g)).toEqual([
    'matrix(100 0 0 100 0 0)',
    'matrix(100 0 0 -100 100 100)',
  ]);
});

test('procedure->painter makes a PNG whose top row is the greatest y', () => {
  const [svg = ''] = picturesOf(
    '(paint (procedure->painter (lambda (x y) (new-color (* 200 x) (* 100 y) 7)) 2))',
  );
  const png = Buffer.from(/base64,(.*?)"/.exec(svg)?.[1] ?? '', 'base64');
  const pixels = inflateSync(png.subarray(png.indexOf('IDAT') + 4, -16));
  expect([...pixels]).toEqual([0, 0, 50, 7, 100, 50, 7, 0, 0, 0, 7, 100, 0, 7]);
  expect(png.subarray(-8).toString('hex')).toBe('49454e44ae426082');
});

test.each([
  ['(apply beside (list line))', 'error: beside: expected 2 arguments'],
  ['(vector-xcor)', '`vector-xcor` takes 1 argument'],
  ['(paint 5)', 'paint: expected a painter, found 5'],
  ['(beside line "x")', 'beside: expected a painter'],
  ['(segments->painter (list (make-vect 1 2)))', 'expected a segment from make-segment'],
  ['(number->painter 300)', 'expected a number from 0 to 255, found 300'],
  ['(color->painter "\\"><script>")', 'expected a colour among black,'],
  ['(paint (vects->painter (list zero-vector (make-vect +nan.0 1))))', 'out of range: +nan.0'],
  ['(paint line #:file "line.PNG")', 'should end in .svg: "line.PNG"'],
  ['(paint line #:file "/dev/null/line.svg")', 'paint: cannot open'],
  ['(paint line #:width 0)', 'expected a size from 1'],
  ['(load-painter "/dev/null")', 'not a PNG, JPEG or GIF'],
  ['(paint car) (line (make-frame zero-vector zero-vector zero-vector))', 'only while paint runs'],
])('%s is an error', (program, message) => {
  const options = { dialect: 'scheme', onPicture: () => undefined } as const;
  expect(evaluate(`${PRELUDE} ${program}`, options).rendered).toContain(message);
});

test('its names are not seen without the import', () => {
  expect(evaluate('black', { dialect: 'scheme' }).failed).toBe(true);
});

test('a picture goes to a new file, and the command says which', () => {
  inFolder({ 'picture-1.svg': 'mine' }, (cwd) => {
    const program = `${PRELUDE} (paint line) (paint line #:file "line.svg")`;
    const { stderr } = splisp(['--bare', '-e', program], { cwd });
    const read = (name: string): string => readFileSync(join(cwd, name), 'utf8');
    expect(stderr).toBe(`The picture is in ${cwd}/picture-2.svg\nThe picture is in line.svg\n`);
    expect(read('picture-1.svg')).toBe('mine');
    expect(linesIn(read('picture-2.svg'))).toBe('0 200 100 150');
    expect(read('line.svg')).toBe(read('picture-2.svg'));
  });
});
