/** Drives the lecture page in a browser: picking, the keyboard and the layout. */
import { STAGES } from '../../src/explain';
import { type View, VIEW_KEYS } from '../../src/explain/page/views';
import {
  describeWithChromium,
  describeWithFirefox,
  launchChromium,
  launchFirefox,
  PHONE,
  PROJECTOR,
} from '../support/browser';
import { BANK, FACT, htmlOf, HUFFMAN, PageDriver } from './page-driver';

const VIEWS = Object.keys(VIEW_KEYS) as View[];
const WINDOWS = [
  ['a projector', PROJECTOR],
  ['a phone', PHONE],
] as const;

test('a program that does not compile has no page', () => {
  expect(htmlOf('(+ 1 "one")')).toBeUndefined();
});

describeWithChromium('in Chromium', () => {
  const driver = new PageDriver(launchChromium);
  const show = (view: View): Promise<void> => driver.press(VIEW_KEYS[view]);

  describe('picking', () => {
    test('pointing at an expression lights it up in every stage', async () => {
      const page = await driver.open(FACT);
      await page.locator('#source').getByText('-', { exact: true }).hover();
      expect(await driver.texts('#tokens .still .lit code')).toEqual(['(', '-', 'n', '1', ')']);
      expect(await driver.texts('#ast .still .lit text:last-of-type')).toEqual([
        'List',
        '-',
        'n',
        '1',
      ]);
      expect(await driver.text('#core .still .lit')).toBe('(- n 1)');
      expect(await driver.texts('#types .lit')).toContainEqual(
        expect.stringContaining('(- n 1) : '),
      );
      expect(await driver.text('#simplify .lit')).toBe('(%subtract n 1)');
      for (const stage of ['flat', 'specialise', 'ir'])
        expect(await driver.texts(`#${stage} .lit`)).toEqual([expect.stringContaining('subtract')]);
      expect(await driver.texts('#opt .lit')).toContainEqual(
        expect.stringContaining('with.overflow'),
      );
      expect(await driver.texts('#asm .lit')).toContainEqual(expect.stringMatching(/add|sub/));
    });

    test.each(WINDOWS)('every panel picks, on %s', async (_name, viewport) => {
      const page = await driver.open(FACT, { viewport });
      const picks = [
        ['tokens', '.token:has(code:text-is("*"))', '(* n (fact (- n 1)))'],
        ['tokens', '.token:has(code:text-is(")")) >> nth=1', '(= n 0)'],
        ['ast', 'g:has(text:text-is("-"))', '(- n 1)'],
        ['core', ':text-is("=")', '(= n 0)'],
        ['types', '.line:has-text("- :")', '(- n 1)'],
        ['simplify', ':text-is("%multiply")', '(* n (fact (- n 1)))'],
        ['flat', '.line:has-text("subtract")', '(- n 1)'],
        ['ir', '.line:has-text("generic-equal")', '(= n 0)'],
        ['opt', '.line:has-text("with.overflow")', '(- n 1)'],
        ['asm', '.line:has-text("imul")', '(* n (fact (- n 1)))'],
        ['result', '.value', '(fact 2)'],
        ['stack', 'li', '(fact 2)'],
      ] as const;
      for (const [view, item, expression] of picks) {
        await show(view);
        await page.click(`#${view} .still ${item}`);
        await page.hover('h1');
        expect([view, await driver.text('#source .lit')]).toEqual([view, expression]);
        await driver.press('Escape');
        expect(await driver.texts('.lit')).toEqual([]);
      }
    });

    test('a variable that has no instruction lights the nearest that there is', async () => {
      const page = await driver.open(FACT);
      await page.locator('#source').getByText('n', { exact: true }).last().click();
      expect(await driver.text('#core .still .lit')).toBe('n');
      expect(await driver.texts('#ir .lit.around')).toEqual([expect.stringContaining('subtract')]);
    });

    test('the name in a definition lights the type of its value', async () => {
      const page = await driver.open(BANK);
      await page.click('.row[data-line="52"] :text-is("ada")');
      expect((await driver.texts('#types .still .lit'))[0]).toContain('(make-account "Ada" 120)');
    });

    test("a macro's use lights its expansion, and an operand only its own part", async () => {
      await driver.open(BANK);
      const core = async (): Promise<string> =>
        (await driver.text('#core .still .lit')).replace(/\s+/g, '');
      await driver.pick('(unless-overdrawn from');
      expect(await core()).toMatch(/^\(if\(<\(account-balancefrom\)amount\)'refused.*'done\)\)$/);
      await driver.pick('(- amount)');
      expect(await core()).toBe('(-amount)');
    });

    test("a macro's rule or transformer lights the code of its uses", async () => {
      const page =
        await driver.open(`(define-syntax pick (syntax-rules () ((_ a) (abs a)) ((_ a b) (* a b))))
(define-macro (half e) (list '/ e 2))
(define (f x) (+ (pick x) (pick x x) (half x)))`);
      const core = (): Promise<string> => driver.text('#core .still .lit');
      await driver.pick('(* a b)');
      expect(await core()).toBe('(* x x)');
      expect(await driver.texts('#ir .lit')).toEqual([expect.stringContaining('multiply')]);
      await page.click('#source :text-is("define-syntax")');
      expect(await core()).toBe('(abs x)(* x x)');
      await driver.pick("(list '/");
      expect(await core()).toBe('(/ x 2)');
    });

    test("the store of a program's value belongs to its last form", async () => {
      await driver.open(FACT);
      await driver.pick('(define (fact');
      expect(await driver.text(':is(#flat, #ir, #asm) .lit')).not.toContain('repl.last');
      await driver.pick('(fact 2)');
      expect(await driver.text('#ir .lit')).toContain('repl.last');
    });

    test.each(WINDOWS)('a pick stays in sight in every view, on %s', async (_name, viewport) => {
      await driver.open(HUFFMAN, { viewport });
      await driver.pick('(= (car bits) 0)');
      for (const view of STAGES) {
        await show(view);
        const sights = [
          await driver.isInSight('#source .lit'),
          await driver.isInSight(`#${view} .still .lit`),
        ];
        expect([view, ...sights]).toEqual([view, true, true]);
      }
    });

    test('a Curly operator picks its expression', async () => {
      const program = 'twice n = n * 2\ntwice (3 + 4)\n';
      const page = await driver.open(program, {}, { dialect: 'curly' });
      await page.click('#tokens .still .token:has(code:text-is("+"))');
      expect(await driver.texts('#source code')).toEqual([program]);
      expect(await driver.text('#source .lit')).toContain('3 + 4');
      expect(await driver.texts('#calls code')).toEqual(['twice 7']);
    });
  });

  describe('the keyboard', () => {
    test('picks in the source, widens the pick and lets it go', async () => {
      const page = await driver.open(FACT);
      await page.focus('nav button:last-child');
      await driver.press('Tab', 'ArrowDown', 'ArrowDown', 'ArrowRight');
      expect(await driver.text('#source .lit')).toBe('(= n 0)');
      expect(await driver.text('#picked')).toBe('Picked (= n 0)');
      expect(await driver.texts('#ir .lit')).toContainEqual(expect.stringContaining('equal'));
      await driver.press('ArrowRight');
      expect(await driver.text('#source .lit')).toBe('n');
      await driver.press('Enter', 'Enter');
      expect(await driver.text('#source .lit')).toMatch(/^\(if /);
      expect(await driver.text('#count')).toBe('1 / 6');
      await driver.press('Escape', 'ArrowRight');
      expect(await driver.texts('.lit, #count')).toEqual(['2 / 6']);
    });

    test('picks in every other panel', async () => {
      await driver.open(FACT);
      for (const key of '1234sfg56789') {
        await driver.press('Escape', key, 'ArrowDown');
        expect([key, await driver.text('#source .lit')]).toEqual([
          key,
          expect.stringMatching(/\S/),
        ]);
      }
    });

    test('leaves Space and Enter to a focused control', async () => {
      const page = await driver.open(FACT);
      await page.focus('#forward');
      await driver.press('Space', 'Enter');
      await page.focus('#theme');
      await driver.press('Space');
      expect(await driver.texts('#play, #count')).toEqual(['Play', '3 / 6']);
      expect(await page.getAttribute('html', 'data-theme')).toBe('dark');
    });

    test('pages through the IR, and steps the stack only where that is shown', async () => {
      const page = await driver.open(HUFFMAN);
      await driver.press('5', 'PageDown', 'ArrowRight', 'Space');
      expect((await driver.each<number>('#ir .content', 'it.scrollTop'))[0]).toBeGreaterThan(300);
      await driver.press('Escape', '0');
      await page.click('#ir .content');
      await driver.press('PageDown');
      expect(await driver.text('#count')).toMatch(/^1 \//);
      await driver.press('8', 'PageDown');
      expect(await driver.text('#count')).toMatch(/^2 \//);
    });
  });

  describe.each(WINDOWS)('the layout on %s', (_name, viewport) => {
    test.each([
      ['huffman', HUFFMAN],
      ['bank', BANK],
    ])('of %s is whole and legible in every view', async (_program, program) => {
      const page = await driver.open(program, { viewport, reducedMotion: 'reduce' });
      await driver.press(...Array<string>(20).fill('ArrowRight'));
      for (const view of VIEWS) {
        await show(view);
        const faults = [
          ['body', 'it.scrollWidth > innerWidth'],
          ['section', 'it.offsetWidth < 340'],
          [
            'button, summary, #position, #count',
            '((box) => box.left < 0 || box.right > innerWidth || box.bottom > innerHeight)(it.getBoundingClientRect())',
          ],
          ['#calls, #calls li', 'it.scrollWidth > it.clientWidth + 1'],
          ['#calls', 'it.scrollHeight > it.clientHeight + 1'],
          [
            'section:not([hidden]) :is(text, small, .row, .line, li, p)',
            'parseFloat(getComputedStyle(it).fontSize) * (it.getScreenCTM?.().a ?? 1) < 12',
          ],
        ] as const;
        for (const [selector, fault] of faults) {
          const found = await page.evaluate(
            `[...document.querySelectorAll('${selector}')]
               .find((it) => it.checkVisibility() && ${fault})?.outerHTML.slice(0, 80)`,
          );
          expect([view, fault, found]).toEqual([view, fault, undefined]);
        }
      }
    });

    test('numbers the lines of the source, and hangs one that wraps', async () => {
      await driver.open(BANK, { viewport });
      const numbers = await driver.each('.row', "getComputedStyle(it, '::before').content");
      expect(numbers).toEqual(Array.from({ length: 60 }, (_, index) => `"${index + 1}"`));
      const [[first = 0, ...later] = []] = await driver.each<number[]>(
        '.row[data-line="28"] > span',
        '[...it.getClientRects()].map((box) => box.left)',
      );
      expect(later.length).toBeGreaterThan(0);
      expect(later.filter((left) => left <= first)).toEqual([]);
    });
  });

  test('one stage can stand alone beside the source, in either theme', async () => {
    const page = await driver.open(FACT, { colorScheme: 'dark' });
    await page.click('nav [data-view=flat]');
    expect(await driver.texts('section:visible h2')).toEqual(['Source', 'Flat code']);
    expect(await page.getAttribute('html', 'data-theme')).toBe('dark');
    await driver.press('t');
    expect(await page.getAttribute('html', 'data-theme')).toBe('light');
  });

  test("the user's text stays text", async () => {
    const text = '</script><img src=x>&lt;';
    const program = `(define (<b> <u>) (display (car <u>)) <u>) ; <!--\n(<b> '("${text}" <s>))\n(error "<hr>")`;
    const page = await driver.open(program, {}, { name: '<s>.splisp' });
    await driver.press('8');
    expect(await page.locator('img, s, u, hr').count()).toBe(0);
    expect(await driver.texts('h1, #source code')).toEqual(['<s>.splisp', program]);
    expect(await driver.texts('#calls code, #follow code')).toEqual([
      `(<b> ("${text}" <s>))`,
      '<b>',
    ]);
    expect(await driver.texts('#diagram text')).toEqual(expect.arrayContaining(['<u>', '<s>']));
    expect(await driver.texts('#result .output')).toEqual([text]);
    expect(await driver.text('#messages .error')).toContain('<hr>');
  });
});

describeWithFirefox('in Firefox', () => {
  const driver = new PageDriver(launchFirefox);

  test('the page picks, changes its view and steps', async () => {
    const page = await driver.open(HUFFMAN);
    await driver.pick('(= (car bits) 0)');
    await driver.press('5');
    expect(await driver.isInSight('#ir .lit')).toBe(true);
    await driver.press('Escape', '8', 'o', 'o', 'o');
    await page.click('#forward');
    expect(await driver.text('#source .current')).toBe('(decode bits tree)');
    expect(await driver.isInSight('#source .current')).toBe(true);
    expect(await driver.isInSight('#calls li')).toBe(true);
    expect(await driver.texts('#diagram text')).toContain('bits');
  });
});
