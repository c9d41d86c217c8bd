import type { Expression } from '../../core/expression';
import { nearestName } from '../../diagnostics/suggest';
import type { Problem } from '../problems';
import type { Name } from '../syntax/tree';
import {
  fail,
  findLocal,
  referTo,
  typeOfUse,
  type Context,
  type Entry,
  type Scope,
} from './context';

export function findName(context: Context, scope: Scope, name: string): Entry | undefined {
  return findLocal(scope, name) ?? context.globals.find(name, scope.inFunction ?? false);
}

export function translateName(context: Context, scope: Scope, name: Name): Expression {
  const { globals } = context;
  const mayWait = scope.inFunction && !globals.isWholeProgram && !globals.isLispSyntax(name.text);
  const entry =
    findName(context, scope, name.text) ?? (mayWait ? globals.awaited(name.text) : undefined);
  context.names?.used(name, entry?.variable, scope);
  if (!entry) return fail(context, whyUnknown(context, scope, name));
  if (!entry.variable) return fail(context, { kind: 'no-value-yet', name });
  return referTo(context, entry.variable, typeOfUse(context, entry), name.span);
}

function whyUnknown({ globals, table }: Context, scope: Scope, name: Name): Problem {
  const later = globals.upcoming.get(name.text)?.span;
  if (later && later.start > name.span.start) return { kind: 'defined-later', name, other: later };
  if (globals.declarations.get(name.text)) return { kind: 'no-value-yet', name };
  if (table.lookup(name.text)) return { kind: 'type-as-value', name };
  if (globals.isLispSyntax(name.text)) return { kind: 'lisp-syntax', name };
  const candidates = globals.names();
  for (let { locals } = scope; locals; locals = locals.outer.locals)
    candidates.unshift(locals.name);
  return { kind: 'unknown-name', name, suggestion: nearestName(name.text, candidates) };
}
