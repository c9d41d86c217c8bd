/**
 * Opens lecture pages, and fails a test whose page throws or asks for anything. The tests share a
 * tab, as a new one costs three times as much as loading a page.
 */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { renderPage } from '../../src/explain';
import { PROJECTOR } from '../support/browser';
import { type TestOptions, withSession } from '../support/evaluate';

export const FACT = '(define (fact n)\n  (if (= n 0) 1 (* n (fact (- n 1)))))\n(fact 2)\n';
export const HUFFMAN = readFileSync(join(__dirname, '../../examples/huffman.splisp'), 'utf8');
export const BANK = readFileSync(join(__dirname, 'bank.splisp'), 'utf8');

export function htmlOf(program: string, options: TestOptions = {}): string | undefined {
  return withSession(options, (prompt) => renderPage(prompt.session, prompt.source(program)).html);
}

type Window = Pick<BrowserContextOptions, 'viewport' | 'colorScheme' | 'reducedMotion'>;

export class PageDriver {
  page!: Page;
  private browser!: Browser;
  private folder = '';
  private troubles: string[] = [];
  private readonly paths = new Map<string, string>();

  /** Call it in a `describe`. */
  constructor(launch: () => Promise<Browser>) {
    beforeAll(async () => {
      this.folder = mkdtempSync(join(tmpdir(), 'splisp-page-'));
      this.browser = await launch();
    });
    afterAll(async () => {
      await this.browser.close();
      rmSync(this.folder, { recursive: true });
    });
    afterEach(async () => {
      if (this.page?.isClosed() === false) await this.page.goto('about:blank');
      expect(this.troubles.splice(0)).toEqual([]);
    });
  }

  async open(program: string, window: Window = {}, options: TestOptions = {}): Promise<Page> {
    const path = this.paths.get(program) ?? join(this.folder, `${this.paths.size}.html`);
    if (!this.paths.has(program)) {
      const html = htmlOf(program, options);
      if (html === undefined) throw new Error('the program does not compile');
      writeFileSync(path, html);
    }
    this.paths.set(program, path);
    if (this.page?.isClosed() === false) {
      const { viewport, colorScheme = 'light', reducedMotion = 'no-preference' } = window;
      await this.page.setViewportSize(viewport ?? PROJECTOR);
      await this.page.emulateMedia({ colorScheme, reducedMotion });
      await this.page.mouse.move(0, 0);
    } else await this.newTab(window);
    await this.page.goto(pathToFileURL(path).href);
    return this.page;
  }

  private async newTab(window: Window): Promise<void> {
    this.page = await this.browser.newPage({ viewport: PROJECTOR, ...window });
    this.page.on('pageerror', (error) => this.troubles.push(error.message));
    this.page.on('request', (request) => {
      const isOwn = request.isNavigationRequest() || request.url().startsWith('data:');
      if (!isOwn) this.troubles.push(`asked for ${request.url()}`);
    });
  }

  texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  async text(selector: string): Promise<string> {
    return (await this.texts(selector)).join('');
  }

  async press(...keys: readonly string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Clicks the opening bracket of the last list in the source that has this text. */
  async pick(expression: string): Promise<void> {
    const element = this.page.locator('#source [data-start]', { hasText: expression }).last();
    await element.locator('[data-start]').first().click();
  }

  /** Evaluates some code on each element that matches, which it knows as `it`. */
  each<Result>(selector: string, code: string): Promise<Result[]> {
    return this.page.evaluate(
      `[...document.querySelectorAll(${JSON.stringify(selector)})].map((it) => ${code})`,
    );
  }

  /** Whether the first line of the first such element comes to rest in the window, and under no other. */
  async isInSight(selector: string): Promise<boolean> {
    await this.page.evaluate(
      'for (const animation of document.getAnimations()) animation.finish()',
    );
    return this.page.evaluate(
      `((it) => [...(it?.getClientRects() ?? [])].slice(0, 1).some(({ x, y, width, height }) =>
         it.contains(document.elementFromPoint(x + Math.min(8, width / 2), y + Math.min(8, height / 2))))
       )(document.querySelector(${JSON.stringify(selector)}))`,
    );
  }
}
