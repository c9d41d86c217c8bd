/** Where the pictures that a program paints go. */
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { errorCode, onFile } from './failures';
import { request, type Requests } from './request';

/** Shows a whole SVG image. `text` stands for it where images cannot be shown. */
export type PictureListener = (svg: string, text: string) => void;

/** With nobody to show it, a picture is written to a file, and the answer is a list of its path. */
export function pictureServices(onPicture: PictureListener | undefined): Requests {
  let count = 0;
  return {
    'show-picture': request(['text'], (svg) => {
      if (onPicture) return onPicture(svg, 'a picture');
      for (;;) {
        const path = `picture-${++count}.svg`;
        if (onFile('write', path, () => writeIfNew(path, svg))) return [resolve(path)];
      }
    }),
  };
}

function writeIfNew(path: string, text: string): boolean {
  try {
    writeFileSync(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}
