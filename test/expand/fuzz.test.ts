import fc from 'fast-check';
import { boundBy, walk } from '../../src/core/traverse';
import { renderFindings } from '../../src/diagnostics/render';
import { USAGE } from '../../src/expand/special-names';
import { fuzzSettings } from '../read/support';
import { expansionOf } from './support';

const ATOMS = 'a b m A T Int -> 1 "s" #f () car cons list #:when #:rest only export (scheme)'.split(
  ' ',
);

const { form } = fc.letrec<{ form: string; datum: string; items: string }>((tie) => ({
  form: fc
    .tuple(fc.constantFrom(...Object.keys(USAGE), 'm', 'guard', 'let-values'), tie('items'))
    .map(([keyword, items]) => `(${keyword} ${items})`),
  items: fc.array(tie('datum'), { maxLength: 4 }).map((items) => items.join(' ')),
  datum: fc.oneof(
    { maxDepth: 4 },
    { arbitrary: fc.constantFrom(...ATOMS, '...', '_', 'else', '=>'), weight: 4 },
    { arbitrary: tie('items').map((items) => `(${items})`), weight: 3 },
    { arbitrary: tie('form'), weight: 2 },
    tie('items').map((items) => `(a ${items} . b)`),
    tie('items').map((items) => `#(${items})`),
  ),
}));

/** Random data seldom make a well-formed macro, so these are put together from the parts of one. */
const { part } = fc.letrec<{ part: string }>((tie) => ({
  part: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', 'c', 'a ...', 'b ...', '1'),
    fc
      .tuple(fc.array(tie('part'), { maxLength: 3 }), fc.constantFrom('', ' ...', ' ... ...'))
      .map(([parts, ellipses]) => `(${parts.join(' ')})${ellipses}`),
  ),
}));

function expectSound(text: string, dialect: 'splisp' | 'scheme'): void {
  const { program, findings } = expansionOf(text, { dialect });
  expect(renderFindings(findings)).toMatch(/^$|^test\.splisp:1:\d+: /);
  const bound = new Set<unknown>();
  for (const each of program) {
    if (each.kind === 'declare') continue;
    walk(each.value, (node) => {
      for (const variable of boundBy(node)) bound.add(variable);
      if (node.kind !== 'reference' || node.variable.kind !== 'local') return;
      expect(bound.has(node.variable)).toBe(true);
    });
  }
}

test('any forms give findings, or a program in which every local is bound', () => {
  const dialects = fc.constantFrom('splisp' as const, 'scheme' as const);
  fc.assert(
    fc.property(fc.array(form, { maxLength: 3 }), dialects, (forms, dialect) => {
      expectSound(forms.join(' '), dialect);
    }),
    fuzzSettings(3000),
  );
});

test('so does any macro, with any use', () => {
  fc.assert(
    fc.property(part, part, part, (pattern, template, use) => {
      const rules = `(syntax-rules () ((_ ${pattern}) (list ${template})))`;
      expectSound(`(define-syntax m ${rules}) (m ${use.replaceAll('...', '2')})`, 'scheme');
    }),
    fuzzSettings(3000),
  );
});
