/** Views and pictures as HTML. Of a command's coloured text, all but the colours' codes stays text. */
import { markup } from '../explain/page/markup';

// eslint-disable-next-line no-control-regex -- the escape character starts a colour's code
const CODE = /\x1b\[(\d+)m/g;

/** What each code does to the style. The colours are ones that show on light and on dark. */
const STYLES: Readonly<Partial<Record<string, Readonly<Record<string, string>>>>> = {
  1: { 'font-weight': 'bold' },
  2: { opacity: '0.7' },
  4: { 'text-decoration': 'underline' },
  22: { 'font-weight': '', opacity: '' },
  24: { 'text-decoration': '' },
  31: { color: '#e03e3e' },
  32: { color: '#2b9348' },
  33: { color: '#b8740b' },
  34: { color: '#2f7de1' },
  35: { color: '#b455d6' },
  36: { color: '#0f93a5' },
  39: { color: '' },
};

export function withoutColours(text: string): string {
  return text.replace(CODE, '');
}

/** nbconvert 6 strips an SVG output of its shapes, but leaves alone an image in HTML. */
export function asImage(svg: string, text: string): string {
  const address = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
  return markup`<img src="${address}" alt="${text}">`.text;
}

export function asHtml(text: string): string {
  const style: Record<string, string> = {};
  // Splitting leaves each code's number at an odd index.
  const pieces = text.split(CODE).map((piece, index) => {
    if (index % 2 === 1) Object.assign(style, STYLES[piece]);
    if (index % 2 === 1 || piece === '') return '';
    const rules = Object.entries(style).flatMap(([name, value]) =>
      value ? `${name}:${value}` : [],
    );
    return rules.length > 0 ? markup`<span style="${rules.join(';')}">${piece}</span>` : piece;
  });
  return markup`<pre class="splisp" style="margin:0.3em 0;line-height:1.25;white-space:pre;overflow-x:auto">${pieces}</pre>`
    .text;
}
