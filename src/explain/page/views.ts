/** The page's views, in the order of their tabs, with the key that shows each. */
export const VIEW_KEYS = {
  overview: '0',
  tokens: '1',
  ast: '2',
  core: '3',
  types: '4',
  simplify: 's',
  flat: 'f',
  specialise: 'g',
  ir: '5',
  opt: '6',
  asm: '7',
  stack: '8',
  result: '9',
} as const;

export type View = keyof typeof VIEW_KEYS;

/** The panels that a view shows. The last is the one that it is about. */
export function panelsOf(view: View): readonly string[] {
  if (view === 'overview')
    return ['result', 'tokens', 'ast', 'types', 'ir', 'asm', 'stack', 'source'];
  return view === 'stack' ? ['source', 'result', 'stack'] : ['source', view];
}
