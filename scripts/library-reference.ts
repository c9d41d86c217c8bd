/** Renders the library's reference from its `public` forms, which are also what `:doc` shows. */
import { type Documentation, exportedName } from '../src/expand';

export const REFERENCE_PATH = 'docs/library.md';

const INTRODUCTION = `# The library

Every built-in name, under the library that it belongs to. An example may need an \`import\` of its
library. \`:doc NAME\` shows an entry at the prompt. \`npm run reference\` generates this page from the
\`public\` forms in \`src/library/\`, and the tests run every example.

In a type, \`#:optional\` marks arguments that may be left out and \`#:rest\` one that may be repeated.
Where a procedure also takes several lists, the type shown is that of its one-list call.`;

export function renderReference(entries: readonly Documentation[]): string {
  const libraries = [...new Set(entries.map((entry) => entry.library))].sort(
    new Intl.Collator('en', { numeric: true }).compare,
  );
  const contents = libraries.map((library) => `[${library}](#${anchorOf(library)})`).join(' · ');
  const sections = libraries.map((library) =>
    renderSection(
      library,
      entries.filter((entry) => entry.library === library),
    ),
  );
  return `${[INTRODUCTION, contents, ...sections].join('\n\n')}\n`;
}

function anchorOf(library: string): string {
  return library.replace(/[()]/g, '').replaceAll(' ', '-');
}

function renderSection(library: string, entries: readonly Documentation[]): string {
  const rows = entries
    .map((entry) => ({ ...entry, name: exportedName(entry.name, library) }))
    .toSorted((left, right) => (left.name < right.name ? -1 : 1))
    .map(({ name, type, sentence, example, result }) =>
      row([code(name), code(type), sentence, `${code(example)} ⇒ ${code(result)}`]),
    );
  const head = [row(['Name', 'Type', 'Meaning', 'Example']), row(['---', '---', '---', '---'])];
  return [`## ${library}`, '', ...head, ...rows].join('\n');
}

function row(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

function code(text: string): string {
  const line = text.replace(/\s*\n\s*/g, ' ');
  return line.includes('`') ? `\`\` ${line} \`\`` : `\`${line}\``;
}
