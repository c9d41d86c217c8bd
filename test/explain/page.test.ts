/** Drives the lecture page in Chromium. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { renderPage } from '../../src/explain';
import { type TestOptions, withSession } from '../support/evaluate';
import { describeWith } from '../support/tools';

const FACT = '(define (fact n)\n  (if (= n 0) 1 (* n (fact (- n 1)))))\n(fact 2)\n';

const executablePath = (process.env['PATH'] ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find((path) => existsSync(path));

function htmlOf(program: string, options: TestOptions = {}): string | undefined {
  return withSession(options, (prompt) => renderPage(prompt.session, prompt.source(program)).html);
}

test('a program that does not compile has no page', () => {
  expect(htmlOf('(+ 1 "one")')).toBeUndefined();
});

test('a program that fails as it runs has a page that says so', () => {
  expect(htmlOf('(define (half n) (/ n 0)) (half 1)')).toContain('division by zero');
});

describeWith('Chromium', executablePath !== undefined)('in a browser', () => {
  let folder: string;
  let browser: Browser;
  let page: Page;
  let troubles: string[];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'splisp-page-'));
    browser = await chromium.launch({ executablePath });
  });

  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });

  beforeEach(async () => {
    troubles = [];
    page = await browser.newPage({ offline: true });
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => {
      if (!request.isNavigationRequest()) troubles.push(`asked for ${request.url()}`);
    });
  });

  afterEach(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });

  async function open(program: string, options: TestOptions = {}): Promise<void> {
    const path = join(folder, 'page.html');
    writeFileSync(path, htmlOf(program, options) ?? '');
    await page.goto(pathToFileURL(path).href);
  }

  const texts = (selector: string): Promise<string[]> => page.locator(selector).allTextContents();

  async function pointAt(expression: string): Promise<void> {
    const element = page.locator('#source [data-start]', { hasText: expression }).last();
    await element.hover({ position: { x: 2, y: 6 } });
  }

  test('pointing at an expression lights it up in every stage', async () => {
    await open(FACT);
    await pointAt('(- n 1)');
    expect(await texts('#tokens .lit code')).toEqual(['(', '-', 'n', '1', ')']);
    expect(await texts('#ast .lit text:last-of-type')).toEqual(['List', '-', 'n', '1']);
    expect(await texts('#types .lit')).toContainEqual(expect.stringContaining('(- n 1) : '));
    expect((await texts('#simplify .lit')).join('')).toBe('(%subtract n 1)');
    for (const stage of ['flat', 'specialise', 'ir'])
      expect(await texts(`#${stage} .lit`)).toEqual([expect.stringContaining('subtract')]);
    expect(await texts('#opt .lit')).toContainEqual(expect.stringContaining('with.overflow'));
    expect(await texts('#asm .lit')).toContainEqual(expect.stringMatching(/add|sub/));
  });

  test('an instruction points back at its expression, and a click holds it', async () => {
    await open(FACT);
    await page.locator('#ir .line', { hasText: 'generic-equal' }).click();
    await page.locator('h1').hover();
    expect((await texts('#source .lit'))[0]).toBe('(= n 0)');
    await page.keyboard.press('Escape');
    expect(await texts('.lit')).toEqual([]);
  });

  test('the stack steps both ways by keyboard and by mouse', async () => {
    await open(FACT);
    await page.keyboard.press('ArrowRight');
    await page.click('#forward');
    expect(await texts('#calls code')).toEqual(['(fact 0)', '(fact 1)', '(fact 2)']);
    await page.click('#back');
    expect(await texts('#calls code')).toEqual(['(fact 1)', '(fact 2)']);
    await page.keyboard.press('End');
    expect(await texts('#calls li')).toEqual(['(fact 2)⇒ 2']);
  });

  test('the stack plays, pauses, and stops at its end', async () => {
    await page.clock.install();
    await open(FACT);
    await page.click('#play');
    await page.keyboard.press('Space');
    const paused = await texts('#count');
    await page.clock.runFor(5000);
    expect(await texts('#count')).toEqual(paused);
    await page.keyboard.press('Space');
    await page.clock.runFor(20_000);
    expect(await texts('#count, #play')).toEqual(['Play', '6 / 6']);
  });

  test('one stage can stand alone beside the source, in either theme', async () => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await open(FACT);
    await page.keyboard.press('f');
    expect(await texts('section:visible h2')).toEqual(['Source', 'Flat code']);
    await page.keyboard.press('7');
    expect(await texts('section:visible h2')).toEqual(['Source', 'Assembly']);
    expect(await page.getAttribute('html', 'data-theme')).toBe('dark');
    await page.click('#theme');
    expect(await page.getAttribute('html', 'data-theme')).toBe('light');
  });

  test("the user's text stays text", async () => {
    const program = '(define (<b> s) (display s) s) ; <!--\n(<b> "</script><img src=x>&lt;")';
    await open(program, { name: '<i>.splisp' });
    expect(await page.locator('img, i').count()).toBe(0);
    expect(await texts('h1, #source code')).toEqual(['<i>.splisp', program]);
    expect(await texts('#calls code')).toEqual(['(<b> "</script><img src=x>&lt;")']);
    expect(await texts('#result .output')).toEqual(['</script><img src=x>&lt;']);
  });

  test('a Curly program has the same page', async () => {
    const program = 'twice n = n * 2\ntwice (3 + 4)\n';
    await open(program, { dialect: 'curly' });
    await pointAt('3 + 4');
    expect(await texts('#source code')).toEqual([program]);
    expect(await texts('#tokens .lit code')).toEqual(['3']);
    expect(await texts('#calls code')).toEqual(['twice 7']);
  });
});
