/** Uses the live page in Chromium, as a teacher does. */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import {
  describeWithChromium,
  describeWithFirefox,
  launchChromium,
  launchFirefox,
  PHONE,
  PROJECTOR,
} from '../support/browser';
import { makeFolder, removeFolder } from '../support/command';
import { RunningLecture } from './running-lecture';

const FACT = '(define (fact n)\n  (if (= n 0) 1 (* n (fact (- n 1)))))\n(fact 3)';

describeWithChromium('the live page', () => {
  let folder: string;
  let file: string;
  let lecture: RunningLecture;
  let browser: Browser;
  let page: Page;
  const troubles: string[] = [];

  beforeAll(async () => {
    folder = makeFolder({ 'fact.splisp': FACT });
    file = join(folder, 'fact.splisp');
    browser = await launchChromium();
    // The tests share a tab and a server, which cost more to start than most tests do to run.
    lecture = await RunningLecture.start(file);
    page = await browser.newPage();
    page.setDefaultTimeout(25_000);
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('dialog', (dialog) => void dialog.accept());
  });

  afterAll(async () => {
    await Promise.all([browser.close(), lecture.stop()]);
    removeFolder(folder);
  });

  afterEach(async () => {
    page.removeAllListeners('request');
    await page.goto('about:blank');
    await page.context().setOffline(false);
    expect(troubles.splice(0)).toEqual([]);
  });

  async function open(viewport = PROJECTOR, text = FACT): Promise<void> {
    writeFileSync(file, text);
    if (!lecture.isRunning) lecture = await RunningLecture.start(file);
    await page.setViewportSize(viewport);
    await page.mouse.move(0, 0);
    await page.goto(lecture.address.origin);
    await page.evaluate('sessionStorage.clear()');
    page.on('request', (request) => {
      const isOwn = new URL(request.url()).origin === lecture.address.origin;
      if (!isOwn) troubles.push(`asked for ${request.url()}`);
    });
    await page.goto(lecture.address.href);
    await settled();
  }

  const settled = (): Promise<void> => page.locator('main[aria-busy=false]').waitFor();
  const texts = (selector: string): Promise<string[]> => page.locator(selector).allTextContents();
  const editorText = async (): Promise<string> => (await texts('.cm-line')).join('\n');
  const see = (selector: string, hasText: string): Promise<void> =>
    page.locator(selector, { hasText }).first().waitFor({ state: 'attached' });
  const onDisk = (): string => readFileSync(file, 'utf8');

  async function type(place: 'Home' | 'End', text: string): Promise<void> {
    await page.focus('.cm-content');
    await page.keyboard.press(`Control+${place}`);
    await page.keyboard.insertText(text);
  }

  function saveByRenaming(text: string): void {
    writeFileSync(`${file}~`, text);
    renameSync(`${file}~`, file);
  }

  test.each([PROJECTOR, PHONE])(
    'at $width wide, the panels follow an edit and keep the view, step, zoom and theme',
    async (viewport) => {
      await open(viewport);
      for (const control of ['[data-view=stack]', '#forward', '#forward', '#larger', '#theme']) {
        await page.click(`button${control}`);
      }
      const look = (): Promise<unknown> =>
        page.evaluate('document.documentElement.cloneNode().outerHTML');
      const before = await look();
      await type('Home', '(define unused 0) ');
      await page.keyboard.press('Control+End');
      for (const key of ['ArrowLeft', 'Backspace', '5']) await page.keyboard.press(key);
      await see('#result .value', '120');
      expect(await texts('#calls code')).toEqual(['(fact 3)', '(fact 4)', '(fact 5)']);
      await see('#asm', 'unused');
      expect([await page.getAttribute('main', 'data-view'), await look()]).toEqual([
        'stack',
        before,
      ]);
      expect(await texts('#source .current')).toEqual(['(fact (- n 1))']);
      expect(onDisk()).toBe(FACT);

      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
      const editor = await page.locator('.cm-editor').boundingBox();
      expect(editor?.width).toBeGreaterThan(350);
      expect(editor?.height).toBeGreaterThan(150);
    },
  );

  test.each([PROJECTOR, PHONE])(
    'at $width wide, an error is marked in place and moves nothing',
    async (viewport) => {
      await open(viewport);
      const place = await page.locator('.cm-line').first().boundingBox();
      await type('End', ' (fact "six")');
      await see('.cm-lintRange-error', '"six"');
      expect(await page.locator('.cm-line').first().boundingBox()).toEqual(place);
      expect(await texts('#asm .absence, #asm .outdated')).toEqual([
        'An error stops the program before this stage.',
        expect.stringContaining('fact.code'),
      ]);
      await page.hover('.cm-lintRange-error');
      await see('.cm-tooltip-lint', 'but is given String');
      await page.keyboard.press('Control+z');
      await see('#result .value', '6');
      await page.locator('.outdated').first().waitFor({ state: 'detached' });
      expect(await texts('.cm-lintRange-error, #messages .error')).toEqual([]);
    },
  );

  test('the cursor picks an expression, which stays picked as the text moves', async () => {
    await open();
    await page.focus('.cm-content');
    await page.keyboard.press('Control+End');
    await see('#source .lit', '(fact 3)');
    saveByRenaming(`; A title\n${FACT}`);
    await see('#tokens', 'A title');
    expect(await texts('#tokens .still .lit code')).toEqual(['(', 'fact', '3', ')']);
    await page.locator('#ir .line', { hasText: 'generic-equal' }).click();
    expect(await texts('#source .lit')).toEqual(['(= n 0)']);
    await page.focus('.cm-content');
    await page.keyboard.press('Control+a');
    await page.keyboard.insertText('(+ 40 2)');
    await see('#result .value', '42');
    expect(await texts('.lit')).toEqual([]);
  });

  test('a panel keeps its scrolling through an error, and one that was out of sight is new when shown', async () => {
    await open();
    await page.click('nav [data-view=asm]');
    const panel = 'document.querySelector("#asm .content")';
    await page.evaluate(`${panel}.scrollTop = 200`);
    // Moving the cursor would pick something, and scroll to that.
    await page.focus('.cm-content');
    await page.keyboard.insertText('(');
    await see('#asm .outdated', 'fact');
    await page.keyboard.press('Backspace');
    await page.keyboard.insertText('(define unused 0)');
    await see('#asm', 'unused');
    expect(await page.evaluate(`${panel}.scrollTop`)).toBe(200);
    await page.click('nav [data-view=flat]');
    expect(await texts('#flat')).toEqual([expect.stringContaining('unused')]);
  });

  test.each([PROJECTOR, PHONE])(
    'at $width wide, a stage plays, and keeps its step through an edit',
    async (viewport) => {
      await open(viewport, '(define-macro (twice e) `(+ ,e ,e))\n(twice (twice 1))');
      await page.click('nav [data-view=core]');
      await page.click('#play');
      await see('#count', '4 / 4');
      await page.click('#back');
      await type('End', '');
      for (const key of ['ArrowLeft', 'ArrowLeft', '0']) await page.keyboard.press(key);
      await see('#result .value', '40');
      expect(await texts('#core mark:visible')).toEqual(['(twice 10)', '(+ 10 10)']);
      expect(await texts('#count')).toEqual(['3 / 4']);
    },
  );

  test('Enter indents, and Escape gives the keys back to the page', async () => {
    await open(PROJECTOR, '');
    await page.focus('.cm-content');
    await page.keyboard.type('(define (f t)\n(+ t\n8))');
    expect(await editorText()).toBe('(define (f t)\n  (+ t\n     8))');
    expect(await page.getAttribute('main', 'data-view')).toBe('overview');
    for (const key of ['Escape', '8']) await page.keyboard.press(key);
    expect(await page.getAttribute('main', 'data-view')).toBe('stack');
  });

  test('only a save writes the file, and neither side loses its changes unasked', async () => {
    await open(PROJECTOR, '1');
    await type('End', '0');
    await see('h1', '(not saved)');
    await page.keyboard.press('Control+s');
    await page.locator('h1', { hasNotText: 'not saved' }).waitFor();
    expect(onDisk()).toBe('10');

    await type('End', '0');
    saveByRenaming('2');
    await see('#news', 'has changed on disk');
    await page.click('#save');
    await see('#news', 'Not saved');
    expect([await editorText(), onDisk()]).toEqual(['100', '2']);
    await page.getByText('Save my edits over it').click();
    await page.locator('#news').waitFor({ state: 'hidden' });
    expect(onDisk()).toBe('100');

    await type('End', '0');
    writeFileSync(file, '3');
    await page.getByText('Load it, in place of my edits').click();
    expect(await editorText()).toBe('3');
    await page.focus('.cm-content');
    await page.keyboard.press('Control+z');
    expect([await editorText(), onDisk()]).toEqual(['1000', '3']);
  });

  test('a file that is deleted is told of, and written again only when asked', async () => {
    await open(PROJECTOR, '1');
    await type('End', '0');
    rmSync(file);
    await see('#news', 'On disk: cannot read');
    expect([await editorText(), existsSync(file)]).toEqual(['10', false]);
    await page.getByText('Write my text there').click();
    await page.locator('#news').waitFor({ state: 'hidden' });
    expect(onDisk()).toBe('10');
  });

  test('a reload keeps the edits and the place, and still notices a newer file', async () => {
    await open();
    await type('End', ' 99');
    await see('#result .value', '99');
    for (const control of ['[data-view=tokens]', '#forward', '#forward', '#theme']) {
      await page.click(`button${control}`);
    }
    await page.reload();
    await settled();
    expect(await texts('#source .current')).toEqual(['define']);
    expect(await page.getAttribute('html', 'data-theme')).toBe('dark');
    expect([await editorText(), await texts('#news p')]).toEqual([`${FACT} 99`, []]);

    await page.goto('about:blank');
    writeFileSync(file, '7');
    await page.goto(lecture.address.href);
    await see('#news', 'has changed on disk');
    await page.click('#revert');
    expect([await editorText(), onDisk()]).toEqual(['7', '7']);
  });

  test('when the server has gone, the page says so and the text can still be had', async () => {
    await open(PROJECTOR, '1');
    await lecture.stop();
    await see('#news', 'The server does not answer');
    await type('End', '0');
    await page.click('#save');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Download my text').click(),
    ]);
    expect([readFileSync(await download.path(), 'utf8'), onDisk()]).toEqual(['10', '1']);
  });

  test('a save in one tab arrives in another', async () => {
    await open(PROJECTOR, '1');
    const other = await browser.newPage();
    await other.goto(lecture.address.href);
    await other.fill('.cm-content', '1234');
    await other.click('#save');
    await see('#result .value', '1234');
    await other.close();
  });

  test('Ctrl-Enter runs the program again, with the files that it includes as they are now', async () => {
    writeFileSync(join(folder, 'part.splisp'), '(define part 11)');
    await open(PROJECTOR, '(include "part.splisp") part');
    writeFileSync(join(folder, 'part.splisp'), '(define part 22)');
    await page.focus('.cm-content');
    await page.keyboard.press('Control+Enter');
    await see('#result .value', '22');
    expect(await texts('.cm-line')).toHaveLength(1);
  });

  test('while a program runs away its stages are shown, and an edit ends it', async () => {
    await open();
    await type('Home', '(define (spin) (spin)) (spin) ');
    await see('#asm', 'spin');
    expect(await texts('#stack .absence')).toEqual(['Running…']);
    for (let count = 0; count < 7; count++) await page.keyboard.press('Backspace');
    await see('#result .value', '6');
  });

  test('a lesson has its own dialect, and leaves the file and its edits alone', async () => {
    await open();
    await type('End', ' 99');
    await page.selectOption('#sheets', { label: 'Parsing: precedence, in Curly' });
    await see('#result .value', '25');
    expect(await page.inputValue('#dialect')).toBe('curly');
    const lesson = await editorText();
    await type('End', '7');
    await page.click('#revert');
    expect(await editorText()).toBe(lesson);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
    expect([download.suggestedFilename(), onDisk()]).toEqual(['precedence.curly', FACT]);
    await page.selectOption('#sheets', { index: 0 });
    expect(await editorText()).toBe(`${FACT} 99`);
  });

  test('the dialect can be chosen, and the export opens without the server', async () => {
    const text = '(car (if 0 (list "</script><img src=x>") 2))';
    await open(PROJECTOR, text);
    await page.selectOption('#dialect', 'scheme');
    await see('#result .value', '<img src=x>');
    expect([await editorText(), await page.locator('img[src=x]').count()]).toEqual([text, 0]);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#export')]);
    const path = join(folder, download.suggestedFilename());
    await download.saveAs(path);
    page.removeAllListeners('request');
    await page.context().setOffline(true);
    await page.goto(pathToFileURL(path).href);
    expect(path).toMatch(/fact\.html$/);
    expect(await texts('#result .value')).toEqual([expect.stringContaining('<img src=x>')]);
  });
});

describeWithFirefox('the live page in Firefox', () => {
  test('follows the typing', async () => {
    const browser = await launchFirefox();
    const lecture = await RunningLecture.start();
    try {
      const page = await browser.newPage();
      await page.goto(lecture.address.href);
      await page.click('.cm-line:last-child');
      await page.keyboard.type('(fact 5)');
      const value = page.locator('#result .value').nth(2);
      expect(await value.textContent({ timeout: 60_000 })).toMatch(/^120 /);
    } finally {
      await Promise.all([browser.close(), lecture.stop()]);
    }
  });
});
