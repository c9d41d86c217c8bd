/** Drives the lecture page in a browser: the stack, the results and the errors of a run. */
import { describeWithChromium, launchChromium, PHONE, PROJECTOR } from '../support/browser';
import { BANK, FACT, HUFFMAN, PageDriver } from './page-driver';

describeWithChromium('in Chromium', () => {
  const driver = new PageDriver(launchChromium);
  const stack = (): Promise<string[]> => driver.texts('#calls code');

  test('the stack steps both ways, and the source shows each call', async () => {
    const page = await driver.open(FACT);
    expect(await driver.text('#source .current')).toBe('(fact 2)');
    await driver.press('ArrowRight');
    await page.click('#forward');
    expect(await stack()).toEqual(['(fact 0)', '(fact 1)', '(fact 2)']);
    expect(await driver.text('#source .current')).toBe('(fact (- n 1))');
    await page.click('#back');
    expect(await stack()).toEqual(['(fact 1)', '(fact 2)']);
    await driver.press('End');
    expect(await driver.texts('#calls li')).toEqual(['(fact 2)⇒ 2']);
    expect(await driver.text('#source[data-step=return] .current')).toBe('(fact 2)');
  });

  test('the stages follow the call that the stack is at', async () => {
    await driver.open(HUFFMAN);
    expect(await driver.texts('.running')).toEqual([]);
    await driver.press('o', 'o', 'o', 'o');
    expect(await driver.texts('#tokens .running code')).toEqual([
      '(',
      'decode',
      'bits',
      'tree',
      ')',
    ]);
    for (const stage of ['tokens', 'ast', 'types', 'ir', 'asm'])
      expect([stage, await driver.isInSight(`#${stage} .running`)]).toEqual([stage, true]);
  });

  test('the result appears as the stack reaches it', async () => {
    await driver.open(
      '(define (say n) (when (> n 0) (display n) (say (- n 1))) n) (say 2) (say 0)',
    );
    await driver.press('8');
    const seen = [];
    for (let step = 0; step < 8; step++) {
      seen.push((await driver.texts('#result [data-after]:not(.later)')).join('|'));
      await driver.press('ArrowRight');
    }
    const [printed, value] = ['2|1', '2|1|2 : Int'];
    expect(seen).toEqual(['', '2', printed, printed, printed, value, value, `${value}|0 : Int`]);
  });

  test('a tail call replaces its frame, and gives the value of the first', async () => {
    await driver.open(
      '(define (down n) (if (= n 0) 7 (let-values (((m) (- n 1))) (down m)))) (down 2)',
    );
    await driver.press('ArrowRight', 'ArrowRight');
    expect(await driver.texts('#calls li')).toEqual(['(down 0)↻ tail call']);
    await driver.press('ArrowRight');
    expect(await driver.text('#narration')).toBe('(down 0) returns 7, as the value of (down 2).');
  });

  test('the stack plays, pauses, and stops at its end', async () => {
    const page = await driver.open(FACT);
    await page.clock.install();
    await driver.press('Space', 'Space');
    const paused = await driver.text('#count');
    await page.clock.runFor(5000);
    expect(await driver.text('#count')).toBe(paused);
    await driver.press('Home', 'x', 'x', 'x');
    await page.click('#play');
    await page.clock.runFor(1000);
    expect(await driver.texts('#count, #play')).toEqual(['Play', '6 / 6']);
    // A tab keeps its false clock.
    await page.close();
  });

  test.each(['light', 'dark'] as const)(
    'a frame that is lit looks it, when %s',
    async (colorScheme) => {
      await driver.open(FACT, { colorScheme });
      await driver.press('ArrowRight', 'ArrowRight');
      const colours = (selector: string): Promise<string[]> =>
        driver.each<string>(selector, 'getComputedStyle(it).backgroundColor');
      const before = await colours('#calls li');
      await driver.pick('(fact (- n 1))');
      const [lit] = await colours('#tokens .still .lit');
      expect(before).not.toContain(lit);
      expect(await colours('#calls li')).toEqual([lit, lit, before[2]]);
    },
  );

  describe.each([
    ['a projector', PROJECTOR],
    ['a phone', PHONE],
  ])('on %s', (_name, viewport) => {
    test('stepping over and out reaches the end of a long program', async () => {
      const page = await driver.open(HUFFMAN, { viewport });
      await driver.press('8', 'ArrowRight', 'ArrowRight', 'o', 'o');
      await page.click('#over');
      expect(await driver.text('#narration')).toMatch(
        /^adjoin returns .*, as the value of make-leaves/,
      );
      await page.click('#out');
      expect(await stack()).toEqual([
        expect.stringMatching(/^\(adjoin \(leaf e 12/),
        expect.stringMatching(/^\(huffman-tree /),
      ]);
      await driver.press('u', 'o', 'o', 'o');
      expect(await stack()).toEqual([expect.stringMatching(/^\(decode /)]);
      expect(await driver.isInSight('#source .current')).toBe(true);
      expect(await driver.isInSight('#calls li')).toBe(true);
    });

    test('following a function shows its steps and those of its inner loop', async () => {
      const page = await driver.open(HUFFMAN, { viewport });
      await page.click('#follow summary');
      await page.check('#follow [value=decode]');
      await driver.press('Escape');
      const tops = [];
      for (let step = 0; step < 4; step++) {
        tops.push(/[\w-]+/.exec((await stack())[0] ?? '')?.[0]);
        await driver.press('ArrowRight');
      }
      expect(tops).toEqual(['decode', 'walk', 'walk', 'walk']);
      await driver.press('End');
      expect(await driver.text('#calls b')).toBe('⇒ (s t r e e t a r t)');
      await page.click('#follow summary');
      await page.uncheck('#follow [value=decode]');
      expect(await driver.text('#count')).toBe('1018 / 1018');
    });

    test('a run-time error is at the top, in the source, and the last step', async () => {
      await driver.open(BANK, { viewport });
      expect(await driver.text('#messages .error')).toMatch(
        /^Error on line 50: .*division by zero/,
      );
      expect(await driver.isInSight('#messages .error')).toBe(true);
      expect(await driver.text('#source .fault')).toBe('(/ (apply + numbers) (length numbers))');
      expect(await driver.isInSight('#source .fault')).toBe(true);
      await driver.press('End');
      expect(await driver.texts('#calls .error')).toEqual([
        expect.stringMatching(/^\(mean \(\)\)✗ .*zero/),
      ]);
    });
  });

  test("the stack stays above the player, in what a phone's own toolbars leave", async () => {
    await driver.open(BANK, { viewport: { ...PHONE, height: 664 } });
    await driver.press('8', 'ArrowRight', 'ArrowRight');
    const [bottom = 0] = await driver.each<number>('#stack', 'it.getBoundingClientRect().bottom');
    const [top = 0] = await driver.each<number>('#player', 'it.getBoundingClientRect().top');
    expect(bottom).toBeLessThanOrEqual(top);
    expect(await driver.isInSight('#calls b')).toBe(true);
  });

  test('every top-level value is shown, in order with the output', async () => {
    await driver.open(BANK);
    expect(await driver.texts('#result :is(.value, .output)')).toEqual([
      'done : Symbol',
      'refused : Symbol',
      'Ada     90 pounds in all\nBo      45 pounds in all\nCy      60 pounds in all\n',
      '("Bo" "Cy" "Ada") : (List String)',
    ]);
  });

  test('spaces in a string are kept wherever it is shown', async () => {
    await driver.open('(define (same s) s) (same "a   b")');
    const shown = await driver.each<string>(
      '#calls code, #narration, .value, #tokens .still, #types .still',
      'it.innerText',
    );
    expect(shown).toEqual(Array(5).fill(expect.stringContaining('"a   b"')));
  });

  test('a long run finishes, and says what was cut', async () => {
    await driver.open('(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 33)');
    expect(await driver.text('#messages .notice')).toMatch(
      /cut after 4,000 steps.* 11,40\d,\d+ calls of fib/,
    );
    expect(await driver.text('#result .value')).toMatch(/^3524578 /);
    await driver.press('End');
    expect(await driver.texts('#calls li')).toEqual(['(fib 33)⇒ 3524578']);
    await driver.page.click('.notice button');
    expect(await driver.texts('.notice')).toEqual([]);
  });

  test('a recursion with no base case ends in its error', async () => {
    await driver.open('(define (up n) (+ 1 (up (+ n 1)))) (up 0)', {}, { maxStack: 4 * 2 ** 20 });
    expect(await driver.text('#messages .error')).toContain('stack overflow');
    await driver.press('End');
    const frames = await driver.texts('#calls li');
    expect([...frames.slice(0, 3), frames.at(-1)]).toEqual([
      expect.stringContaining('✗ stack overflow'),
      expect.stringContaining('calls not recorded'),
      '(up 3999)',
      `… ${(4000 - (await stack()).length).toLocaleString('en-US')} more frames`,
    ]);
    expect(await driver.isInSight('#calls li:last-child')).toBe(true);
  });

  test('painted pictures stand among the results', async () => {
    await driver.open(
      '(import (sicp-pict)) (paint wave) (display "then") (paint (beside wave wave))',
    );
    await driver.press('9');
    const parts = await driver.each('#result .still > *', 'it.naturalWidth > 0 || it.textContent');
    expect(parts).toEqual([true, 'then', true]);
    expect(await driver.isInSight('#result img')).toBe(true);
  });

  test('a diagram shows the values of each step as they were then', async () => {
    await driver.open(
      `(define (close! ring) (set-cdr! (cdr ring) ring) ring) (close! (list 'a 'b))`,
    );
    const arrows = async (): Promise<number> => (await driver.texts('#diagram .arrow')).length;
    await driver.press('8');
    expect([await driver.texts('#diagram text'), await arrows()]).toEqual([['ring', 'a', 'b'], 2]);
    await driver.press('End');
    expect([await driver.texts('#diagram text'), await arrows()]).toEqual([
      ['ring', 'a', 'b', 'result'],
      4,
    ]);
  });
});
