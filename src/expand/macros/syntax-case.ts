/**
 * `syntax-case` (Dybvig, Hieb and Bruggeman, "Syntactic Abstraction in Scheme", 1993). Its patterns
 * are parsed as those of `syntax-rules` are, and become constants that `library/macros/matching.scm`
 * reads. A match is a vector, with a slot for each pattern variable:
 *
 *     (syntax-case form () ((_ a b ...) fender result) …)
 *     → (let ((match (%match-syntax form '(#t 0 . #(repeated 1 1 2 0 ())) 2)))
 *         (if (and match fender) result …))
 */
import { Builder } from '../../core/builder';
import type { Expression } from '../../core/expression';
import type { Span } from '../../diagnostics/span';
import type { Datum } from '../../read/datum';
import type { Expander } from '../expander';
import { constant } from '../forms/quotation';
import { LocalScope } from '../scope';
import { expectList, operandAt } from '../shapes';
import { Fault, type Form, type Identifier, listOf } from '../syntax';
import { ANY } from '../type-syntax';
import { wrongPart } from '../wording/forms';
import { type MacroPattern, PatternCompiler } from './pattern';
import { notationOf } from './syntax-rules';

export function expandSyntaxCase(form: Form, expander: Expander): Expression {
  const { span } = form;
  const build = new Builder(span);
  const subject = build.local('form');
  const value = expander.expression(operandAt(form, 0, 'a value to match'), form.scope);
  const notation = notationOf(form, 1, undefined, expander);
  const describer = new Describer(form, expander);

  const clauses = form.operands.slice(2).map((clause) => {
    const expected = 'a pattern, perhaps a fender, and a result in parentheses';
    const [written, ...rest] = expectList(form, clause, expected);
    if (!written || rest.length < 1 || rest.length > 2)
      throw new Fault(wrongPart(form, clause, expected));
    const compiler = new PatternCompiler(notation);
    const description = describer.pattern(compiler.compile(written));
    const scope = new LocalScope(form.scope);
    const match = build.local('match');
    for (const variable of compiler.variables.values())
      scope.define(variable.identifier, { kind: 'pattern', variable, match, home: scope });
    const fenders = expander.expressions(rest, scope);
    const result = fenders.pop() ?? build.unit();
    const operands = [
      build.reference(subject),
      constant(description, span, expander),
      build.integer(compiler.variables.size),
    ];
    const test = fenders.reduce(
      (matched, fender) => build.if(matched, asAny(fender), asAny(build.boolean(false))),
      build.reference(match),
    );
    return {
      written,
      match,
      test,
      result,
      value: expander.callLibrary('%match-syntax', operands, span),
    };
  });

  const patterns = listOf(
    clauses.map(({ written }) => written),
    undefined,
    span,
  );
  const failure = [build.reference(subject), constant(patterns, span, expander)];
  const body = clauses.reduceRight(
    (otherwise, { match, value, test, result }) =>
      build.let(match, value, build.if(test, result, otherwise)),
    expander.callLibrary('%no-pattern-matches', failure, span),
  );
  return build.let(subject, value, body);
}

function asAny(value: Expression): Expression {
  return { kind: 'the', type: ANY, value, span: value.span };
}

/** Writes patterns and templates as data. A list stands for a list, and a vector for anything else. */
export class Describer {
  private readonly span: Span;

  constructor(
    private readonly form: Form,
    private readonly expander: Expander,
  ) {
    this.span = form.span;
  }

  pattern(pattern: MacroPattern): Datum {
    switch (pattern.kind) {
      case 'anything':
        return { kind: 'boolean', value: true, span: this.span };
      case 'variable':
        return this.number(pattern.slot);
      case 'literal':
        return this.identifier(pattern.identifier);
      case 'constant':
        return this.tagged('constant', pattern.datum);
      case 'vector':
        return this.tagged('vector', this.pattern({ ...pattern, kind: 'list' }));
      case 'list': {
        const { before, repeated, after, tail } = pattern;
        const each = (part: MacroPattern): Datum => this.pattern(part);
        const end = this.list(after.map(each), tail && each(tail));
        if (!repeated) return this.list(before.map(each), end);
        const counts = [repeated.firstSlot, repeated.endSlot, after.length];
        const numbers = counts.map((count) => this.number(count));
        return this.list(
          before.map(each),
          this.tagged('repeated', each(repeated.pattern), ...numbers, end),
        );
      }
    }
  }

  identifier(identifier: Identifier): Datum {
    const { identifiers } = this.expander.draft.environment;
    const number = identifiers.numberOf(identifier, this.form.scope);
    return this.tagged('identifier', identifier, this.number(number));
  }

  tagged(name: string, ...parts: readonly Datum[]): Datum {
    const { span } = this;
    return { kind: 'vector', items: [{ kind: 'symbol', name, span }, ...parts], span };
  }

  list(items: readonly Datum[], tail?: Datum): Datum {
    return listOf(items, tail, this.span);
  }

  number(value: number): Datum {
    return { kind: 'integer', value: BigInt(value), span: this.span };
  }
}
