/** Plays the front stages in an exported page. */
import { describeWithChromium, launchChromium, PHONE, PROJECTOR } from '../support/browser';
import { FACT, HUFFMAN, PageDriver } from './page-driver';

const CURLY = 'square x = x * x\n1 + square 2 * 3\n';
const SWAP = `(define-syntax swap!
  (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
(let ((tmp 1) (other "<b>")) (swap! tmp other) tmp)`;

describeWithChromium('the stages in motion', () => {
  const driver = new PageDriver(launchChromium);

  async function seek(view: string, step: number): Promise<void> {
    await driver.page.click(`nav [data-view=${view}]`);
    await driver.page.fill('#position', String(step));
  }

  /** What can be seen of each, with its spaces evened out. */
  async function shown(selector: string): Promise<string[]> {
    const texts = await driver.page.locator(`.motion ${selector}:visible`).allInnerTexts();
    return texts.map((text) => text.replace(/\s+/g, ' ').trim());
  }

  const nodes = (phase: string): Promise<string[]> =>
    driver.texts(`.motion g${phase}:visible text:last-of-type`);

  describe.each([PROJECTOR, PHONE])('$width wide', (viewport) => {
    test('the lexer drops a token at each step, and takes it back', async () => {
      const page = await driver.open(FACT, { viewport });
      await seek('tokens', 7);
      await page.click('#forward');
      expect(await shown('.token code')).toEqual(['(', 'define', '(', 'fact', 'n', ')', '(', 'if']);
      expect(await shown('.tape')).toEqual(['(if (= n 0) 1 (* n (fact (- n 1)))))']);
      expect(await shown('.tape [data-phase=fresh]')).toEqual(['if']);
      expect(await driver.texts('#source .current')).toEqual(['if']);
      await seek('tokens', 1);
      expect(await shown('.token code')).toEqual(['(']);
      await page.click('#back');
      expect(await page.isVisible('#tokens .still')).toBe(true);
    });

    test('the reader’s stack and its tree grow together', async () => {
      await driver.open(FACT, { viewport });
      await seek('ast', 11);
      expect(await shown('.rules li')).toEqual([
        'list ( = n',
        'list ( if',
        'list ( define (fact n)',
      ]);
      expect(await nodes('[data-phase=past]')).toEqual([
        'define',
        'List',
        'fact',
        'n',
        'if',
        '=',
        'n',
      ]);
      expect(await nodes(':not([data-phase=past])')).toEqual(['List', 'List', 'List']);
    });

    test('in Curly, a looser operator waits on the stack', async () => {
      await driver.open(CURLY, { viewport }, { dialect: 'curly' });
      await seek('ast', 11);
      expect(await shown('.rules li')).toEqual(['infix square 2 *', 'infix 1 +', 'expression']);
      expect(await nodes(':not([data-phase=past])')).toEqual(['+', '*']);
      await seek('core', 2);
      expect(await shown('pre')).toEqual(['1 + square 2 * 3', expect.stringMatching(/^\(\+ 1 /)]);
      await seek('types', 3);
      expect(await shown('.known li')).toEqual(['square : Number -> β', 'x : Number']);
    });

    test('a macro’s step shows the use and what it became, hygiene included', async () => {
      await driver.open(SWAP, { viewport }, { dialect: 'scheme' });
      await seek('core', 1);
      expect(await shown('mark')).toEqual([
        '(swap! tmp other)',
        '(let ((tmp.1 tmp)) (set! tmp other) (set! other tmp.1))',
      ]);
      expect(await shown('.reason')).toEqual(['↓ matches (_ a b) a is tmp b is other']);
      await seek('core', 2);
      expect((await shown('pre'))[0]).toContain('"<b>"');
    });

    test('a constraint is shown with its expression, and the types that it changed', async () => {
      await driver.open(FACT, { viewport });
      await seek('types', 2);
      expect(await shown('.known li')).toEqual(['fact : (-> α β)', 'n : α']);
      await driver.page.click('#forward');
      expect((await shown('.log li')).at(-1)).toBe('n α ≤ Number α = Number');
      expect(await shown('.known li')).toEqual(['fact : (-> Number β)', 'n : Number']);
      expect(await driver.texts('#source .current')).toEqual(['n']);
    });

    test('Over takes a whole expression, and Out finishes the one around', async () => {
      const page = await driver.open(FACT, { viewport });
      await seek('ast', 8);
      await page.click('#over');
      expect((await shown('.rules li'))[0]).toBe('list ( if (= n 0)');
      await page.click('#out');
      expect(await shown('.rules li')).toEqual([
        expect.stringMatching(/^list \( define \(fact n\) \(if /),
      ]);
      await seek('types', 0);
      await page.click('#over');
      expect(await driver.text('#narration')).toMatch(/^The definition is complete: fact/);
      expect(await page.isVisible('#follow')).toBe(false);
    });

    test('a jump to a token that makes no node shows where the tree is growing', async () => {
      await driver.open(`${'[1 + 2 * 3]\n'.repeat(6)}[4, 2]`, { viewport }, { dialect: 'curly' });
      await seek('ast', 45);
      expect(await driver.texts('#source .current')).toEqual([',']);
      expect(await driver.isInSight('.growing > :last-child g[data-phase=past]')).toBe(true);
    });

    test('in a long program, the step stays in sight', async () => {
      const page = await driver.open(HUFFMAN, { viewport, reducedMotion: 'reduce' });
      for (const [view, step, selector] of [
        ['tokens', 550, '.token[data-phase=fresh]'],
        ['ast', 550, 'g[data-focus~="549"]'],
        ['types', 150, '.log [data-phase=fresh]'],
      ] as const) {
        await seek(view, step);
        expect([view, await driver.isInSight(`#${view} .motion ${selector}`)]).toEqual([
          view,
          true,
        ]);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
      }
    });
  });
});
