export const DIALECTS = ['splisp', 'scheme', 'curly'] as const;

export type Dialect = (typeof DIALECTS)[number];

/** Whether the checker's findings stop a program. */
export function isTyped(dialect: Dialect): boolean {
  return dialect !== 'scheme';
}
