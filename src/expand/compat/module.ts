/**
 * Chez Scheme's `module`, which unlike a library sees the names around it. Its definitions go to the
 * place where it stands, under names that only its own text can spell, and its exports then get their
 * plain names too.
 */
import { type Place, scan } from '../definitions';
import type { Expander } from '../expander';
import type { Export } from '../modules/import-sets';
import { LocalScope } from '../scope';
import { expectList, expectName, operandAt } from '../shapes';
import {
  Fault,
  type Form,
  type Identifier,
  isIdentifier,
  itemsOf,
  type Key,
  keyOf,
} from '../syntax';
import { wrongPart } from '../wording/forms';
import { undefinedExport } from '../wording/modules';
import { Writer } from './writer';

const EXPORTS = 'a list of the names that it exports';

/** One that has a name gives its exports only to `(import name)`. */
export function scanModule(whole: Form, outer: Place, expander: Expander): void {
  const { draft } = expander;
  const [first] = whole.operands;
  const name = isIdentifier(first) ? first : undefined;
  const form = { ...whole, operands: whole.operands.slice(name ? 1 : 0) };
  if (name && outer.scope.kind === 'local') throw new Fault(wrongPart(form, name, EXPORTS));
  // `(macro helper …)` says what a macro's expansion needs, which it has here in any case.
  const exported = expectList(form, operandAt(form, 0, EXPORTS), EXPORTS).map((each) =>
    expectName(form, itemsOf(each)?.[0] ?? each),
  );

  const scope = new LocalScope(form.scope);
  const writer = new Writer(form.span, expander);
  const outside = new Map<Key, Identifier>(name ? [] : exported.map((each) => [keyOf(each), each]));
  const defining = (inside: Identifier): Identifier => {
    const known = outside.get(keyOf(inside)) ?? writer.fresh(inside.name, inside.span);
    outside.set(keyOf(inside), known);
    return known;
  };
  const inner: Place = {
    scope: outer.scope,
    items: outer.items,
    isWhole: outer.isWhole,
    claim: (datum, head) =>
      head?.kind === 'special' && head.name === 'import' && !!outer.claim?.(datum, head),
    defineVariable(inside, construction) {
      const variable = outer.defineVariable(defining(inside), construction);
      const home = outer.scope.kind === 'local' ? outer.scope : undefined;
      scope.define(inside, { kind: 'variable', variable, home, ...construction });
      return variable;
    },
    defineSyntax(inside, meaning, definition) {
      outer.defineSyntax(defining(inside), meaning, definition);
      scope.define(inside, meaning);
    },
    defineType(inside, type, definition) {
      outer.defineType(defining(inside), type, definition);
      scope.defineType(inside, type);
    },
  };
  for (const datum of form.operands.slice(1)) scan(datum, inner, expander, scope);

  const exports = new Map<string, Export>();
  for (const each of exported) {
    const entry = scope.own(keyOf(each));
    if (entry) exports.set(each.name, { entry, type: scope.findType(keyOf(each)) });
    else expander.report(undefinedExport(each, draft.names(scope.namespace)));
  }
  if (name) draft.overlay.set(draft.environment.libraries, name.name, exports);
}
