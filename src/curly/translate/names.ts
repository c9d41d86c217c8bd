import { Builder } from '../../core/builder';
import type { Type } from '../../core/types';
import { nearestName } from '../../diagnostics/suggest';
import type { Problem } from '../problems';
import type { Name } from '../syntax/tree';
import { fail, findLocal, type Context, type Entry, type Scope, type Translated } from './context';

export function findName(context: Context, scope: Scope, name: string): Entry | undefined {
  return findLocal(scope, name) ?? context.globals.find(name, scope.inFunction ?? false);
}

export function typeOfUse(context: Context, entry: Entry): Type {
  return entry.isGeneric ? context.guesser.instantiate(entry.type) : entry.type;
}

export function translateName(context: Context, scope: Scope, name: Name): Translated {
  const { globals } = context;
  const mayWait = scope.inFunction && !globals.isWholeProgram && !globals.isLispSyntax(name.text);
  const entry =
    findName(context, scope, name.text) ?? (mayWait ? globals.awaited(name.text) : undefined);
  if (!entry) return fail(context, whyUnknown(context, scope, name));
  if (!entry.variable) return fail(context, { kind: 'no-value-yet', name });
  return {
    code: new Builder(name.span).reference(entry.variable),
    type: typeOfUse(context, entry),
  };
}

function whyUnknown({ globals, types }: Context, scope: Scope, name: Name): Problem {
  const later = globals.upcoming.get(name.text)?.span;
  if (later && later.start > name.span.start) return { kind: 'defined-later', name, other: later };
  if (globals.declarations.get(name.text)) return { kind: 'no-value-yet', name };
  if (types.lookup(name.text)) return { kind: 'type-as-value', name };
  if (globals.isLispSyntax(name.text)) return { kind: 'lisp-syntax', name };
  const candidates = globals.names();
  for (let { locals } = scope; locals; locals = locals.outer.locals)
    candidates.unshift(locals.name);
  return { kind: 'unknown-name', name, suggestion: nearestName(name.text, candidates) };
}
