/** The names that transformers hold as data. Only running one shows whether it writes them as code. */
import { isInside, textOf } from '../../diagnostics/span';
import { type Identifier, isIdentifier, walkDatum } from '../../expand/syntax';
import type { Datum } from '../../read';
import { topLevelFormAt } from '../forms';
import type { Unit } from '../unit';
import type { Binding, Occurrence } from './name-index';

/** Where a transformer, or a helper of one, quotes the name of an occurrence that it could reach. */
export function quotedByTransformer(
  unit: Unit,
  { name, binding }: Occurrence,
): Identifier | undefined {
  const around = binding.isLocal && binding.home && topLevelFormAt(unit, binding.home);
  const canReach = ({ occurrences }: Binding): boolean =>
    !around || occurrences.some(({ role, span }) => role === 'use' && isInside(span, around.span));
  const texts = new Set<Datum>();
  for (const each of unit.names.bindings()) {
    const macro = each.referent?.kind === 'macro' && each.home ? each.referent.macro : undefined;
    if (macro && 'code' in macro && canReach(each)) texts.add(macro.written);
  }

  let quoted: Identifier | undefined;
  for (const text of texts) {
    walkDatum(text, (part) => {
      if (!isIdentifier(part) || textOf(part.span) !== part.name) return;
      const [known] = unit.names.startingAt(part.span.source, part.span.start);
      if (!known && part.name === name) quoted ??= part;
      const { referent, isLocal, home } = known?.binding ?? {};
      const helper =
        referent?.kind === 'variable' && !isLocal && home && topLevelFormAt(unit, home);
      if (helper && known?.role === 'use') texts.add(helper as Datum);
    });
  }
  return quoted;
}
