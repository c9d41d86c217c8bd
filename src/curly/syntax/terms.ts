/**
 *     term        = assignment | expression
 *     expression  = prefix {operator prefix} ['where' expression]
 *     prefix      = ('-' | '*' | 'debug') prefix | if | with | for | match | 'pass' | 'stop' | application
 *     application = attribute {attribute}
 *     attribute   = value {'.' value}
 *     value       = name | literal | '(' term ')' | '[' expression, … ']' | '{' [name '='] expression, … '}'
 */
import type { Cursor } from './cursor';
import { atOperand, negated, parseLabelled, parsePattern } from './patterns';
import { CLOSERS, PRECEDENCE, type InfixOperator, type Token } from './tokens';
import type { Arm, Assignment, Name, PatternTerm, Term } from './tree';
import { parseType } from './types';

const ASSIGNMENT_KINDS: readonly string[] = ['assign', 'declare', 'split', 'update', 'clause'];

export function isAssignment(term: Term): term is Assignment {
  return ASSIGNMENT_KINDS.includes(term.kind);
}

export class TermParser {
  constructor(private readonly cursor: Cursor) {}

  term(): Term {
    const { cursor } = this;
    cursor.skipNewline();
    return this.atAssignment()
      ? cursor.nested('assignment', () => this.assignment())
      : this.expression();
  }

  /** Looks ahead for the `=`, since `f x y` may begin a call as well as a definition. */
  private atAssignment(): boolean {
    const { cursor } = this;
    if (cursor.peek().kind !== 'name') return false;
    for (let offset = 1; ; offset = cursor.offsetAfter(offset)) {
      const { kind, text } = cursor.peek(offset);
      if (text === '=' || text === ':' || text === '..') return true;
      if (kind !== 'name' && kind !== 'literal' && text !== '.' && !CLOSERS.has(text)) return false;
    }
  }

  private assignment(): Assignment {
    const { cursor } = this;
    const name = cursor.name('a name');
    if (cursor.accept(':')) {
      const annotation = parseType(cursor);
      // A declaration is answered at once: only a definition waits for a `|` on the next line.
      cursor.lookedPastEnd = false;
      if (!cursor.at('='))
        return { kind: 'declare', name, annotation, span: cursor.spanFrom(name) };
      return { kind: 'assign', name, annotation, ...this.assigned(name) };
    }
    if (cursor.accept('..')) {
      const tail = cursor.name('a name for the tail');
      return { kind: 'split', name, tail, ...this.assigned(name) };
    }
    const path: Term[] = [];
    while (cursor.accept('.')) path.push(this.value());
    if (path.length > 0) return { kind: 'update', name, path, ...this.assigned(name) };
    const parameters: PatternTerm[] = [];
    while (atOperand(cursor)) parameters.push(parsePattern(cursor));
    return parameters.length === 0
      ? { kind: 'assign', name, ...this.assigned(name) }
      : { kind: 'clause', name, parameters, ...this.assigned(name) };
  }

  private assigned(name: Name): { value: Term; span: Term['span'] } {
    this.cursor.expect('=');
    const value = this.term();
    return { value, span: this.cursor.spanFrom(name) };
  }

  private expression(): Term {
    const { cursor } = this;
    return cursor.nested('expression', () => {
      cursor.skipNewline();
      const first = cursor.peek();
      if (first.text === 'debug' && cursor.peek(1).text !== '(') {
        cursor.next();
        const operand = this.expression();
        return { kind: 'debug', operand, span: cursor.spanFrom(first) };
      }
      const term = this.infix(0);
      if (term.kind !== 'infix' || term.operator !== 'in' || term.left.kind !== 'name') return term;
      if (!cursor.accept('where')) return term;
      const body = this.expression();
      const span = cursor.spanFrom(first);
      return { kind: 'where', variable: term.left, sequence: term.right, body, span };
    });
  }

  private infix(loosest: number): Term {
    const { cursor } = this;
    let left = this.prefix();
    for (;;) {
      const found = infixOperator(cursor.peek());
      if (!found || found.level < loosest) return left;
      const operatorSpan = cursor.next().span;
      cursor.skipNewline();
      const right = cursor.within('infix', left, () => this.infix(found.level + 1));
      left = {
        kind: 'infix',
        operator: found.operator,
        operatorSpan,
        left,
        right,
        span: cursor.spanFrom(left),
      };
    }
  }

  private prefix(): Term {
    const { cursor } = this;
    const first = cursor.accept('-', '*', 'debug', 'if', 'with', 'for', 'match', 'pass', 'stop');
    if (!first) return this.application();
    switch (first.text) {
      case 'if':
        return cursor.within('if', first, () => this.conditional(first));
      case 'with':
        return cursor.within('with', first, () => this.scope(first));
      case 'for':
        return cursor.within('for', first, () => this.loop(first));
      case 'match':
        return cursor.within('match', first, () => this.match(first));
      case 'pass':
      case 'stop':
        return { kind: first.text, span: first.span };
      default: {
        const operand = cursor.nested('prefix', () => this.prefix());
        const span = cursor.spanFrom(first);
        if (first.text === '*') return { kind: 'spread', operand, span };
        if (first.text === 'debug') return { kind: 'debug', operand, span };
        const literal = operand.kind === 'literal' ? negated({ ...operand, span }) : undefined;
        return literal ?? { kind: 'negate', operand, span };
      }
    }
  }

  private application(): Term {
    const callee = this.attribute();
    const operands: Term[] = [];
    this.cursor.within('application', callee, () => {
      while (atOperand(this.cursor)) operands.push(this.attribute());
    });
    if (operands.length === 0) return callee;
    return { kind: 'apply', callee, operands, span: this.cursor.spanFrom(callee) };
  }

  private attribute(): Term {
    let target = this.value();
    while (this.cursor.accept('.')) {
      if (!atOperand(this.cursor)) this.cursor.fail('a field or an index after `.`');
      const key = this.value();
      target = { kind: 'attribute', target, key, span: this.cursor.spanFrom(target) };
    }
    return target;
  }

  private value(): Term {
    const { cursor } = this;
    if (!atOperand(cursor)) cursor.fail('an expression');
    const first = cursor.next();
    if (first.kind === 'name') return { kind: 'name', text: first.text, span: first.span };
    if (first.kind === 'literal') return { kind: 'literal', value: first.value, span: first.span };
    if (first.text === '[') {
      const items = cursor.items(first, () => this.expression());
      return { kind: 'list', items, span: cursor.spanFrom(first) };
    }
    if (first.text === '{') {
      const items = cursor.items(first, () => parseLabelled(cursor, () => this.expression()));
      return { kind: 'braces', items, span: cursor.spanFrom(first) };
    }
    if (cursor.accept(')')) {
      return { kind: 'literal', value: { kind: 'unit' }, span: cursor.spanFrom(first) };
    }
    const operand = cursor.within('group', first, () => {
      const inner = this.term();
      cursor.expectContinuation(')', first);
      return inner;
    });
    return { kind: 'group', operand, span: cursor.spanFrom(first) };
  }

  private conditional(keyword: Token): Term {
    const { cursor } = this;
    const test = this.expression();
    cursor.expectContinuation('then', keyword);
    const consequent = this.term();
    let alternative: Term | undefined;
    if (cursor.acceptContinuation('else')) {
      cursor.skipNewline();
      // A long chain of `else if` is not deep nesting.
      alternative = cursor.at('if') ? this.conditional(cursor.next()) : this.term();
    }
    return { kind: 'if', test, consequent, alternative, span: cursor.spanFrom(keyword) };
  }

  private scope(keyword: Token): Term {
    const { cursor } = this;
    cursor.skipNewline();
    if (!this.atAssignment()) cursor.fail('an assignment, as in `with x = 1, …`');
    const bindings: Assignment[] = [];
    let body = this.term();
    while (isAssignment(body) && (bindings.length === 0 || cursor.at(','))) {
      cursor.expect(',', keyword);
      bindings.push(body);
      body = this.term();
    }
    return { kind: 'with', bindings, body, span: cursor.spanFrom(keyword) };
  }

  private loop(keyword: Token): Term {
    const { cursor } = this;
    const kind = cursor.accept('all') ? 'for-all' : cursor.accept('some') ? 'for-some' : 'for';
    const variable = cursor.name('a name for each element');
    cursor.expect('in', keyword);
    const sequence = this.attribute();
    const body = this.term();
    return { kind, variable, sequence, body, span: cursor.spanFrom(keyword) };
  }

  private match(keyword: Token): Term {
    const { cursor } = this;
    const subject = this.expression();
    const arms: Arm[] = [];
    let to: Token | undefined = cursor.expectContinuation('to', keyword);
    for (; to; to = cursor.acceptContinuation('to')) {
      cursor.skipNewline();
      const pattern = parsePattern(cursor);
      cursor.expect('=>', to);
      arms.push({ pattern, body: this.term() });
    }
    const otherwise = cursor.acceptContinuation('else');
    if (otherwise) {
      cursor.accept('=>');
      arms.push({ pattern: { kind: 'name', text: '_', span: otherwise.span }, body: this.term() });
    }
    return { kind: 'match', subject, arms, span: cursor.spanFrom(keyword) };
  }
}

function infixOperator(token: Token): { operator: InfixOperator; level: number } | undefined {
  for (const [level, operators] of PRECEDENCE.entries()) {
    const operator = operators.find((each) => each === token.text);
    if (operator) return { operator, level };
  }
  return undefined;
}
