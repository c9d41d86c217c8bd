/** A profile as the `Profiler.Profile` of the Chrome DevTools Protocol, for a flame graph. */
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Source } from '../../diagnostics/span';
import type { CallNode, FunctionCosts, Profile } from './profile';

/** In microseconds. Chrome takes a time of 0 for none, and then draws nothing. */
const START_TIME = 1_000_000;

export function writeCpuProfile({ root, ticks, time, positions }: Profile): string {
  const ids = new Map<CallNode, number>([[root, 1]]);
  for (const node of ids.keys()) {
    for (const child of node.children.values()) ids.set(child, ids.size + 1);
  }
  const scripts = new Map<Source, { scriptId: string; url: string }>();
  const callFrameOf = ({ name: functionName, span }: FunctionCosts): object => {
    if (!span) return { functionName, scriptId: '0', url: '', lineNumber: -1, columnNumber: -1 };
    const { source } = span;
    if (!scripts.has(source)) {
      const url = existsSync(source.name) ? pathToFileURL(source.name).href : source.name;
      scripts.set(source, { scriptId: String(scripts.size + 1), url });
    }
    const { line, column } = positions.of(span);
    return { functionName, ...scripts.get(source), lineNumber: line - 1, columnNumber: column - 1 };
  };
  const nodes = [...ids].map(([{ callee, children, hits }, id]) => ({
    id,
    callFrame: callFrameOf(callee),
    hitCount: [...hits.values()].reduce((sum, count) => sum + count, 0),
    children: [...children.values()].map((child) => ids.get(child)),
    positionTicks: [...hits].flatMap(([line, count]) => (line > 0 ? { line, ticks: count } : [])),
  }));
  // A viewer gives each sample the time until the next, whereas ours have the time since the last.
  const timeDeltas = [0, ...ticks.map((tick) => tick.time)].slice(0, ticks.length);
  const samples = ticks.map(({ node }) => ids.get(node));
  return `${JSON.stringify({ nodes, startTime: START_TIME, endTime: START_TIME + time, samples, timeDeltas })}\n`;
}
