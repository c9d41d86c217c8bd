/**
 * Removes optional and keyword parameters, and adds a rest list that the body takes apart:
 *
 *     (lambda (n #:optional (by 1)) body)
 *     (lambda (n . more) (let* ((given (pair? more)) (by (if given (car more) 1)) …) body))
 */
import { Builder } from '../core/builder';
import type { Expression, Lambda, LambdaClause } from '../core/expression';
import { type Library, writtenName } from '../core/library';
import type { Datum } from '../read/datum';

export function removeDefaults(
  clause: LambdaClause,
  lambda: Lambda,
  library: Library,
): LambdaClause {
  const { parameters, optional = [], keys = [], rest, body } = clause;
  if (optional.length + keys.length === 0) return clause;
  const { span } = lambda;
  const build = new Builder(span);
  const helper = (name: string, ...operands: Expression[]): Expression =>
    build.call(library.global(name), ...operands);
  const who = lambda.name
    ? build.symbol(span.source.isLibrary ? writtenName(lambda.name) : lambda.name)
    : build.boolean(false);

  const takeKeys = (more: Expression): Expression => {
    const items = keys.map(({ variable }): Datum => {
      return { kind: 'symbol', name: `#:${variable.name}`, span };
    });
    const known: Expression = { kind: 'constant', datum: { kind: 'list', items, span }, span };
    const most = build.integer(parameters.length + optional.length);
    const check =
      keys.length > 0
        ? helper('%check-keywords', who, more, known)
        : helper('%too-many-arguments', who, most, more);
    const bound = keys.reduceRight((inner, { variable, value }) => {
      const found = helper('%after-keyword', more, build.symbol(`#:${variable.name}`));
      const chosen = build.named('found', found, (place) =>
        build.if(place, build.primitive('%car', place), value),
      );
      return build.let(variable, chosen, inner);
    }, body);
    return build.sequence([build.if(build.is('pair', more), check, build.unit())], bound);
  };

  const takeRest = (more: Expression): Expression => {
    if (!rest) return takeKeys(more);
    if (keys.length === 0) return build.let(rest, more, body);
    const named = build.named('keywords', helper('%from-first-keyword', more), takeKeys);
    return build.let(rest, helper('%before-first-keyword', more), named);
  };

  const takeOptional = (index: number, more: Expression): Expression => {
    const next = optional[index];
    if (!next) return takeRest(more);
    const test =
      keys.length > 0 ? helper('%starts-with-positional?', more) : build.is('pair', more);
    return build.named('given', test, (given) =>
      build.let(
        next.variable,
        build.if(given, build.primitive('%car', more), next.value),
        build.named('more', build.if(given, build.primitive('%cdr', more), more), (later) =>
          takeOptional(index + 1, later),
        ),
      ),
    );
  };

  const more = build.local('optional');
  return { parameters, rest: more, body: takeOptional(0, build.reference(more)) };
}
