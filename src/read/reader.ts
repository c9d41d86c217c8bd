import type { Finding } from '../diagnostics/finding';
import { checkInterrupt } from '../diagnostics/interrupt';
import type { Source, Span } from '../diagnostics/span';
import { findGap, isIndented } from './balance';
import { foldCase } from './case-folding';
import { parseCharacter, unescape } from './characters';
import type { Datum } from './datum';
import { ELEMENTS, isElementName, type Element, type ElementName } from './elements';
import { parseNumber } from './numbers';
import type { ParseObserver } from './observer';
import { elementOf, type Token, tokenAt } from './tokens';
import { describeReadProblem, type ReadProblem } from './wording';

export const MAXIMUM_NESTING = 1000;

/** After this many the text is hardly a program, and more messages would not help. */
const MAXIMUM_FINDINGS = 50;

export interface ReadOptions {
  /** The part of the source to read; by default all of it. */
  readonly start?: number;
  readonly end?: number;
  /** Reads as if the text began with `#!fold-case`. */
  readonly foldsCase?: boolean;
  /** For `recovery.ts`: a text to read instead, and the offsets at which lists end unmarked. */
  readonly repairs?: { readonly text: string; readonly closers: readonly number[] };
  readonly observer?: ParseObserver;
}

export interface Reading {
  /** The forms that were read whole. A faulty atom inside one stands as the unit value. */
  readonly data: readonly Datum[];
  readonly findings: readonly Finding[];
  /** The findings before they were worded. */
  readonly problems: readonly ReadProblem[];
  /** Whether `#!fold-case` is in force at the end. */
  readonly foldsCase: boolean;
}

export function read(source: Source, options: ReadOptions = {}): Reading {
  return new Reader(source, options).readAll();
}

const ABBREVIATIONS: Readonly<Record<string, string>> = {
  "'": 'quote',
  '`': 'quasiquote',
  ',': 'unquote',
  ',@': 'unquote-splicing',
  "#'": 'syntax',
  '#`': 'quasisyntax',
  '#,': 'unsyntax',
  '#,@': 'unsyntax-splicing',
};

/** Thrown to give up on the current top-level form. */
class Abandoned extends Error {
  constructor(readonly reason: 'unclosed' | 'reported') {
    super(reason);
  }
}

class Reader {
  private readonly text: string;
  private readonly end: number;
  private readonly observer: ParseObserver | undefined;
  private readonly problems: ReadProblem[] = [];
  private labels = new Set<number>();
  private offset: number;
  private foldsCase: boolean;
  /** The repairs' closers that are still to come, last first. */
  private readonly closers: number[];
  /** The first string of the current form that looks like code, which a lost quote would cause. */
  private longString: Token | undefined;

  constructor(
    private readonly source: Source,
    options: ReadOptions,
  ) {
    this.text = options.repairs?.text ?? source.text;
    this.closers = options.repairs?.closers.toReversed() ?? [];
    this.offset = options.start ?? 0;
    this.end = options.end ?? source.text.length;
    this.foldsCase = options.foldsCase ?? false;
    this.observer = options.observer;
  }

  readAll(): Reading {
    const data: Datum[] = [];
    while (this.offset < this.end && this.problems.length < MAXIMUM_FINDINGS) {
      const [start, reported] = [this.offset, this.problems.length];
      this.labels.clear();
      this.longString = undefined;
      try {
        const token = this.next(0);
        if (token?.kind === 'close') this.reportStray(token, data);
        else if (token) data.push(this.datum(token, 0));
      } catch (error) {
        if (!(error instanceof Abandoned)) throw error;
        this.observer?.abandon();
        if (error.reason === 'unclosed') this.recoverFromGap(start, reported);
      }
    }
    const problems = this.problems.slice(0, MAXIMUM_FINDINGS);
    return {
      data,
      findings: problems.map(describeReadProblem),
      problems,
      foldsCase: this.foldsCase,
    };
  }

  /** The next token that is part of a datum. */
  private next(depth: number): Token | undefined {
    for (;;) {
      if (depth > 0 && this.offset >= (this.closers.at(-1) ?? Infinity))
        return { kind: 'close', start: this.offset, end: this.offset };
      const token = tokenAt(this.text, this.offset);
      if (!token || token.start >= this.end) {
        this.offset = this.end;
        return undefined;
      }
      this.offset = token.end;
      this.observer?.take(token.start, token.end);
      if (token.isUnfinished) this.abandonUnfinished(token);
      if (token.kind === 'datum-comment') this.skipDatum(token, depth);
      else if (token.kind === 'directive') this.obey(this.spelling(token).toLowerCase());
      else if (token.kind !== 'comment') return token;
    }
  }

  /** The labels inside a comment end with it. */
  private skipDatum(comment: Token, depth: number): void {
    const outer = this.labels;
    this.labels = new Set(outer);
    this.datumAfter(comment, depth);
    this.labels = outer;
  }

  private obey(directive: string): void {
    if (directive === '#!fold-case') this.foldsCase = true;
    if (directive === '#!no-fold-case') this.foldsCase = false;
  }

  private datum(token: Token, depth: number): Datum {
    checkInterrupt();
    const span = this.spanOf(token);
    const spelling = this.spelling(token);
    switch (token.kind) {
      case 'open':
        return this.sequence(token, depth);
      case 'quote': {
        const quoted = this.datumAfter(token, depth);
        const keyword: Datum = { kind: 'symbol', name: ABBREVIATIONS[spelling] ?? '', span };
        return { kind: 'list', items: [keyword, quoted], span: this.spanFrom(token) };
      }
      case 'label':
        return this.labelled(token, depth);
      case 'label-reference': {
        const label = Number(spelling.slice(1, -1));
        return this.labels.has(label)
          ? { kind: 'label-reference', label, span }
          : this.faulty({ kind: 'unknown-label', span });
      }
      case 'symbol':
      case 'keyword':
        if (spelling === '#!eof') return { kind: 'eof', span };
        if (spelling === '#!unspecific') return { kind: 'unit', span };
        return { kind: 'symbol', name: this.symbolName(token, spelling), span };
      case 'number': {
        const number = parseNumber(spelling) ?? 'not-exact';
        return typeof number === 'string'
          ? this.faulty({ kind: 'bad-number', fault: number, span })
          : Object.assign(number, { span });
      }
      case 'boolean':
        return { kind: 'boolean', value: /^#t/i.test(spelling), span };
      case 'char': {
        const codePoint = parseCharacter(spelling.slice(2));
        return codePoint === undefined
          ? this.faulty({ kind: 'bad-character', span })
          : { kind: 'char', codePoint, span };
      }
      case 'string':
        if (isInsideOut(spelling, this.text.charAt(token.end))) this.longString ??= token;
        return { kind: 'string', value: this.unquoted(token), span };
      case 'dot':
        return this.faulty({ kind: 'misplaced-dot', span });
      default:
        return this.faulty({ kind: 'invalid-token', span });
    }
  }

  /** The datum that a prefix such as `'` or `#;` applies to. */
  private datumAfter(prefix: Token, depth: number): Datum {
    this.checkDepth(prefix, depth);
    this.observer?.enter(prefix.kind, prefix.start);
    const token = this.next(depth + 1);
    const datum = token && token.kind !== 'close' ? this.datum(token, depth + 1) : undefined;
    this.observer?.leave();
    if (datum) return datum;
    if (token) this.offset = token.start;
    return this.faulty({ kind: 'missing-datum', span: this.spanOf(prefix) });
  }

  private labelled(token: Token, depth: number): Datum {
    const label = Number(this.spelling(token).slice(1, -1));
    this.labels.add(label);
    const datum = this.datumAfter(token, depth);
    let target = datum;
    while (target.kind === 'labelled') target = target.datum;
    return target.kind === 'label-reference' && target.label === label
      ? this.faulty({ kind: 'unknown-label', span: target.span })
      : { kind: 'labelled', label, datum, span: this.spanFrom(token) };
  }

  private sequence(opener: Token, depth: number): Datum {
    this.checkDepth(opener, depth);
    this.observer?.enter(opener.end - opener.start > 1 ? 'vector' : 'list', opener.start);
    const items: Datum[] = [];
    const dots: { token: Token; index: number }[] = [];
    let token = this.next(depth + 1);
    for (; token?.kind !== 'close'; token = this.next(depth + 1)) {
      if (!token) throw new Abandoned('unclosed');
      if (token.kind === 'dot') dots.push({ token, index: items.length });
      else items.push(this.datum(token, depth + 1));
    }
    this.observer?.leave();
    const opening = this.spelling(opener);
    if (token.start === token.end) this.closers.pop();
    else if ((opening === '[') !== (this.spelling(token) === ']')) {
      const [span, openerSpan] = [this.spanOf(token), this.spanOf(opener)];
      this.problems.push({ kind: 'mismatched-close', span, opener: openerSpan });
    }

    const span = this.spanFrom(opener);
    const [dot] = dots;
    if (dot) {
      const tail = items.pop();
      const isPlaced = opening.length === 1 && dots.length === 1 && dot.index === items.length;
      if (tail && isPlaced && items.length > 0) return dotted(items, tail, span);
      return this.faulty({ kind: 'misplaced-dot', span: this.spanOf(dot.token) });
    }
    if (opening.length === 1) return { kind: 'list', items, span };
    const element = elementOf(opening.slice(1, -1).toLowerCase());
    return isElementName(element)
      ? this.packed(element, items, span)
      : { kind: 'vector', items, span };
  }

  private packed(element: ElementName, items: readonly Datum[], span: Span): Datum {
    const { limits }: Element = ELEMENTS[element];
    const numbers: (bigint | number)[] = [];
    for (const item of items) {
      if (
        limits &&
        item.kind === 'integer' &&
        limits.low <= item.value &&
        item.value <= limits.high
      )
        numbers.push(item.value);
      else if (!limits && (item.kind === 'integer' || item.kind === 'float'))
        numbers.push(Number(item.value));
      else return this.faulty({ kind: 'bad-byte', element, span: item.span });
    }
    if (element !== 'u8') return { kind: 'packed', element, numbers, span };
    return { kind: 'bytevector', bytes: Uint8Array.from(numbers, Number), span };
  }

  private symbolName(token: Token, spelling: string): string {
    if (spelling.startsWith('|')) return this.unquoted(token);
    return this.foldsCase ? foldCase(spelling) : spelling;
  }

  private unquoted(token: Token): string {
    const inside = token.start + 1;
    return unescape(this.text.slice(inside, token.end - 1), (start, end) => {
      const span = this.spanOf({ start: inside + start, end: inside + end });
      this.problems.push({ kind: 'bad-escape', span });
    });
  }

  private faulty(problem: ReadProblem): Datum {
    this.problems.push(problem);
    return { kind: 'unit', span: problem.span };
  }

  private checkDepth(token: Token, depth: number): void {
    // The levels are counted inside the outermost form, so `'` before 1,000 brackets is allowed.
    if (depth <= MAXIMUM_NESTING) return;
    this.problems.push({ kind: 'too-deep', limit: MAXIMUM_NESTING, span: this.spanOf(token) });
    this.offset = this.end;
    throw new Abandoned('reported');
  }

  private abandonUnfinished(token: Token): never {
    const isComment = token.kind === 'comment';
    const { start } = token.kind === 'string' ? (this.longString ?? token) : token;
    const span = this.spanOf({ start, end: start + (isComment ? 2 : 1) });
    // What was read after a lost quote was read inside out.
    const sound = this.problems.filter((problem) => problem.span.start < start);
    this.problems.splice(0, Infinity, ...sound);
    this.problems.push({ kind: isComment ? 'unclosed-comment' : 'unclosed-text', span });
    throw new Abandoned('reported');
  }

  /** Reports the form at `start`, which swallowed the rest of the text, and reads that again. */
  private recoverFromGap(start: number, reported: number): void {
    const gap = findGap(this.text, start, this.end);
    if (!gap) return;
    this.offset = gap.resumeAt ?? this.end;
    const own = this.problems.splice(reported).filter(({ span }) => span.start < this.offset);
    const likelyEnd = this.spanOf({ start: gap.end, end: gap.end });
    const [span, form] = [this.spanOf(gap.opener), this.spanOf(gap.outermost)];
    this.problems.push({ kind: 'unclosed-list', span, missing: gap.missing, likelyEnd, form });
    for (const problem of own) if (problem.kind !== 'missing-datum') this.problems.push(problem);
  }

  /** Indented forms just before a stray bracket were meant to be inside the form before them. */
  private reportStray(token: Token, data: readonly Datum[]): void {
    const last = this.problems.at(-1);
    if (last?.kind === 'stray-close' && last.span.end === token.start) {
      this.problems[this.problems.length - 1] = { ...last, span: { ...last.span, end: token.end } };
      return;
    }
    const index = data.findLastIndex(({ span }) => !isIndented(this.text, span.start));
    const cutShort = index < data.length - 1 ? data[index] : undefined;
    const earlyClose =
      cutShort?.kind === 'list' ? { ...cutShort.span, start: cutShort.span.end - 1 } : undefined;
    const earlyForm = cutShort?.span;
    this.problems.push({ kind: 'stray-close', span: this.spanOf(token), earlyClose, earlyForm });
  }

  private spelling(token: Token): string {
    return this.text.slice(token.start, token.end);
  }

  private spanOf({ start, end }: { start: number; end: number }): Span {
    return { source: this.source, start, end };
  }

  private spanFrom(first: Token): Span {
    return { source: this.source, start: first.start, end: this.offset };
  }
}

/** Whether a string runs over a line, and then into a form or a word. */
function isInsideOut(spelling: string, following: string): boolean {
  return spelling.includes('\n') && (/\n\s*\(/.test(spelling) || /[^\s)\]]/.test(following));
}

function dotted(items: readonly Datum[], tail: Datum, span: Span): Datum {
  return tail.kind === 'list'
    ? { ...tail, items: [...items, ...tail.items], span }
    : { kind: 'list', items, tail, span };
}
