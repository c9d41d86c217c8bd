import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { splitSignature } from '../../core/classes';
import type { Type } from '../../core/types';
import { tokenizeCurly } from '../../curly';
import { tokenize } from '../../read';
import { Describer } from '../describe';
import { topLevelForms } from '../forms';
import type { Binding } from '../names/name-index';
import type { Point, Unit } from '../unit';

interface Extent {
  readonly start: number;
  end: number;
}

/** The parts so far of a call that is still open: first the callee. */
type OpenCall = Extent[];

interface Parameter {
  readonly label: string;
  readonly keyword?: string;
  readonly isRest?: boolean;
}

/** The parameters of the innermost call around a point. It goes by tokens, as the call is unfinished. */
export function signatureHelp(point: Point, takesOffsets: boolean): SignatureHelp | null {
  const { unit, source, offset } = point;
  const forms = unit.formsOf(source);
  const from = topLevelForms(forms).findLast(({ span }) => span.start < offset)?.span.start ?? 0;
  const before = source.text.slice(from, offset);
  const calls = unit.dialect === 'curly' ? curlyCalls(before) : lispCalls(before);
  const describer = new Describer(unit);

  for (const [callee, ...operands] of calls.reverse()) {
    const [use] = callee ? unit.names.startingAt(source, from + callee.start) : [];
    if (!callee || use?.role !== 'use' || use.span.end < from + callee.end) continue;
    const documentation = describer.purpose(use.binding);
    const usages = use.binding.referent?.kind === 'type' ? [] : describer.usages(use.binding);
    if (usages.length > 0)
      return { signatures: usages.map((label) => ({ label, documentation })), activeSignature: 0 };
    const found = parametersOf(use.binding, describer.typeOf(use.binding), unit);
    if (!found || (unit.dialect === 'curly' && callee.end === before.length)) continue;

    const isInOperand = operands.at(-1)?.end === before.length;
    const index = operands.length - (isInOperand ? 1 : 0);
    const previous = operands[index - 1];
    const keyword = previous && before.slice(previous.start, previous.end);
    const { parameters, result } = found;
    const named = parameters.findIndex((each) => keyword !== undefined && each.keyword === keyword);
    const rest = parameters.findIndex(({ isRest }) => isRest);
    const activeParameter = named >= 0 ? named : rest >= 0 ? Math.min(index, rest) : index;
    const signature = {
      ...layOut(use.name, parameters, result, unit, takesOffsets),
      documentation,
    };
    return { signatures: [signature], activeSignature: 0, activeParameter };
  }
  return null;
}

function lispCalls(before: string): OpenCall[] {
  const open: OpenCall[] = [];
  let isAfterQuote = false;
  for (const { kind, start, end } of tokenize(before)) {
    if (kind === 'comment') continue;
    if (kind === 'close') open.pop();
    else if (!isAfterQuote) open.at(-1)?.push({ start, end });
    if (kind === 'open') open.push([]);
    extend(open, end);
    isAfterQuote = kind === 'quote';
  }
  return stillOpen(open, before);
}

/** In Curly a call is a run of operands, which any operator, comma or keyword ends. */
function curlyCalls(before: string): OpenCall[] {
  const open: OpenCall[] = [[]];
  let previous = { text: '', end: 0 };
  for (const { kind, start, end } of tokenizeCurly(before)) {
    const text = before.slice(start, end);
    if (kind === 'comment') continue;
    if (kind === 'close' && open.length > 1) open.pop();
    else if (kind === 'keyword' || (kind === 'operator' && text !== '.')) open.at(-1)?.splice(0);
    else if (text !== '.' && previous.text !== '.') open.at(-1)?.push({ start, end });
    if (kind === 'open') open.push([]);
    extend(open, end);
    previous = { text, end };
  }
  return open.length === 1 && before.includes('\n', previous.end) ? [] : stillOpen(open, before);
}

function extend(open: readonly OpenCall[], end: number): void {
  const last = open.at(-1)?.at(-1);
  if (last) last.end = end;
}

/** A part that is itself still open reaches the point. */
function stillOpen(open: OpenCall[], before: string): OpenCall[] {
  for (const call of open.slice(0, -1)) extend([call], before.length);
  return open;
}

function parametersOf(
  { referent }: Binding,
  declared: Type | undefined,
  { typing, session, dialect }: Unit,
): { parameters: Parameter[]; result: string } | undefined {
  if (referent?.kind !== 'variable') return undefined;
  const [first, another] = typing.lambdaOf(referent.variable)?.clauses ?? [];
  const clause = another ? undefined : first;
  const show = (type: Type | undefined): string => (type ? session.showType(type) : 'Any');
  const type = declared && splitSignature(declared).type;
  // A function with a fault in it has no type, but still has its parameters.
  if (type?.kind !== 'function') {
    const parameters = clause?.parameters.map(({ name }) => ({ label: name }));
    return parameters && { parameters, result: show(type) };
  }
  const described = (name: string | undefined, part: Type): string => {
    const isNamed = name !== undefined && !/^(field\d+|argument|_)$/.test(name);
    if (dialect !== 'curly') return isNamed ? `(${name} : ${show(part)})` : show(part);
    return isNamed ? `(${name}: ${show(part)})` : show(part).replace(/^.* .*$/, '($&)');
  };
  const names = [
    ...(clause?.parameters ?? []),
    ...(clause?.optional ?? []).map((it) => it.variable),
  ];
  const { required, optional, keys = [], rest, result } = type;
  const parameters = [
    ...[...required, ...optional].map((part, index) => {
      const label = described(names[index]?.name, part);
      if (index < required.length) return { label };
      return { label: dialect === 'curly' ? `${label}?` : `[${label}]` };
    }),
    ...(rest ? [{ label: `${described(clause?.rest?.name, rest)} …`, isRest: true }] : []),
    ...keys.map(({ name, type }) => ({ label: `[#:${name} ${show(type)}]`, keyword: `#:${name}` })),
  ];
  return { parameters, result: show(result) };
}

/** A parameter is given by its offsets if the client takes them, since two may read alike. */
function layOut(
  name: string,
  parameters: readonly Parameter[],
  result: string,
  { dialect }: Unit,
  takesOffsets: boolean,
): SignatureInformation {
  let label = dialect === 'curly' ? name : `(${name}`;
  const placed = parameters.map((parameter) => {
    const start = label.length + 1;
    label += ` ${parameter.label}`;
    if (!takesOffsets) return { label: parameter.label };
    return { label: [start, label.length] satisfies [number, number] };
  });
  return { label: `${label}${dialect === 'curly' ? ' ->' : ') :'} ${result}`, parameters: placed };
}
