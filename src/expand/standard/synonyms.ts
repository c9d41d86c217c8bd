/**
 * `(synonyms (guile) (logand bitwise-and))` gives a built-in another Scheme's name for it, which is
 * seen as if it had the trait `needs-import`. It has no code of its own.
 */
import { printDatum } from '../../read/print';
import type { Expander } from '../expander';
import { renaming } from '../modules/import-sets';
import { expectList, operandAt } from '../shapes';
import { Fault, type Form } from '../syntax';
import { duplicateName } from '../wording/forms';
import { undefinedInLibrary } from '../wording/modules';
import { exportedName } from './exports';
import type { Documentation, NameEntry } from './manifest';

/** Enters them among the names, and gives their documentation. */
export function addSynonyms(
  forms: readonly Form[],
  names: Map<string, NameEntry>,
  documentation: readonly Documentation[],
  expander: Expander,
): Documentation[] {
  const documents = new Map(documentation.map((each) => [each.name, each]));
  return forms.flatMap((form) =>
    form.operands.slice(1).flatMap((pair) => {
      try {
        const library = printDatum(operandAt(form, 0, "a library's name"));
        const [synonym, { name: original, span }] = renaming(
          form,
          pair,
          expectList(form, pair, 'two names'),
        );
        const { name } = synonym;
        const document = documents.get(original);
        if (!document) throw new Fault(undefinedInLibrary(original, span, names.keys()));
        if (names.has(name)) throw new Fault(duplicateName(synonym, form.span, 'definition'));
        names.set(name, {
          kind: 'synonym',
          original,
          home: library,
          traits: { 'needs-import': true, recent: true },
        });

        const [older, newer] = [
          exportedName(original, document.library),
          exportedName(name, library),
        ];
        const example = document.example.replace(/"[^"]*"|[^\s()]+/g, (word) =>
          word === older ? newer : word,
        );
        const sentence = `Another name for \`${older}\` of \`${document.library}\`.`;
        return [
          { ...document, name, library, sentence, example, originalLibrary: document.library },
        ];
      } catch (error) {
        expander.recover(error, form.span);
        return [];
      }
    }),
  );
}
