/** The forms of a text that a reader thinks of as its definitions. */
import { isInside, type Span } from '../diagnostics/span';
import { isIdentifier, type ListDatum } from '../expand/syntax';
import type { Located } from '../front-end';
import type { Datum } from '../read';
import type { Unit } from './unit';

/** Forms whose parts are top-level forms in their turn. */
const CONTAINERS = ['begin', 'define-library', 'library'];

export function keywordOf(form: Located): string | undefined {
  const [head] = isList(form) ? form.items : [];
  return isIdentifier(head) ? head.name : undefined;
}

export function isList(form: Located): form is ListDatum {
  return 'kind' in form && form.kind === 'list';
}

export function isContainer(form: Located): form is ListDatum {
  return CONTAINERS.includes(keywordOf(form) ?? '');
}

export function isLibrary(form: Located): form is ListDatum {
  return isContainer(form) && keywordOf(form) !== 'begin';
}

export function topLevelForms(forms: readonly Located[]): Located[] {
  return forms.flatMap((form) => {
    const keyword = keywordOf(form) ?? '';
    if (!isList(form)) return form;
    if (keyword === 'cond-expand')
      return topLevelForms(form.items.filter(isList).flatMap(({ items }) => items.slice(1)));
    return CONTAINERS.includes(keyword) ? topLevelForms(form.items.slice(1)) : form;
  });
}

export function topLevelFormAt(unit: Unit, place: Span): Located | undefined {
  const forms = unit.formsOf(place.source);
  return topLevelForms(forms).find(({ span }) => isInside(place, span));
}

/** The lists that hold a place, innermost first. */
export function listsAround(unit: Unit, place: Span): ListDatum[] {
  const lists: ListDatum[] = [];
  let forms = unit.formsOf(place.source);
  for (;;) {
    const list = forms.find(({ span }) => isInside(place, span));
    if (!list || !isList(list)) return lists;
    lists.unshift(list);
    forms = list.items satisfies readonly Datum[];
  }
}
