import type { Dialect } from '../../core/dialect';
import { byId, dataOf } from '../../explain/page/browser/dom';
import type { Opening } from '../protocol';
import { Lecture } from './lecture';
import './lecture.css';

const lecture = new Lecture(dataOf('opening') as Opening);

/** A list gives up the focus after a choice by pointer, so that the page's keys work again. */
function onChoice(id: string, choose: (list: HTMLSelectElement) => void): void {
  const list = byId<HTMLSelectElement>(id);
  let isByPointer = false;
  list.addEventListener('pointerdown', () => (isByPointer = true));
  list.addEventListener('blur', () => (isByPointer = false));
  list.addEventListener('change', () => {
    choose(list);
    if (isByPointer) list.blur();
  });
}

onChoice('sheets', (list) => lecture.open(list.selectedIndex));
onChoice('dialect', (list) => lecture.chooseDialect(list.value as Dialect));
byId('save').addEventListener('click', () => lecture.save());
byId('revert').addEventListener('click', () => lecture.revert());
byId('export').addEventListener('click', () => void lecture.export());
document.addEventListener('keydown', (event) => {
  if (!['s', 'Enter'].includes(event.key) || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  if (event.key === 's') lecture.save();
  else void lecture.render();
});
window.addEventListener('pagehide', () => lecture.remember());
window.addEventListener('beforeunload', (event) => {
  if (lecture.isUnsaved) event.preventDefault();
});
