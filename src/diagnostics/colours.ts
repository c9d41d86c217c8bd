import type { createColors } from 'picocolors';

export type Colours = ReturnType<typeof createColors>;

/** Loading picocolors makes Node build `process.stdout`, which a plain run should not wait for. */
export function colours(isEnabled: boolean): Colours {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when needed
  return (require('picocolors') as { createColors: typeof createColors }).createColors(isEnabled);
}
