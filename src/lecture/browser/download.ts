import { make } from '../../explain/page/browser/dom';

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function download(path: string, text: string, type = 'text/plain'): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(make('a', ''), { href, download: baseName(path) }).click();
  URL.revokeObjectURL(href);
}
