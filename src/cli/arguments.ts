import { type Dialect, DIALECTS } from '../core/dialect';
import { nearestName } from '../diagnostics/suggest';
import { isFile } from '../expand/modules/files';

const TIERS = ['hot', 'baseline', 'optimised'] as const;
const COMMANDS = [
  'repl',
  'run',
  'check',
  'test',
  'explain',
  'lecture',
  'kernel',
  'lsp',
  'doctor',
  'help',
] as const;
/** Programs are older than these commands, so a file of such a name is still run. */
const RECENT_COMMANDS: readonly string[] = ['test', 'lecture', 'kernel', 'lsp'];

type CommandName = (typeof COMMANDS)[number];

/** The options that every command takes. */
export interface Settings {
  dialect?: Dialect;
  bare?: boolean;
  debug?: boolean;
  strict?: boolean;
  libraryPaths: string[];
  features?: string[];
  maxHeap?: number;
  maxStack?: number;
  tier?: (typeof TIERS)[number];
}

export type Command =
  | { readonly kind: 'help' | 'version' | 'doctor' }
  | { readonly kind: 'repl' | 'check' | 'test'; readonly paths: readonly string[] }
  | { readonly kind: 'run'; readonly path: string; readonly arguments: readonly string[] }
  | {
      readonly kind: 'lecture';
      readonly path?: string;
      readonly port?: string;
      readonly timeLimit?: string;
    }
  /** With no connection file, it is to be installed. */
  | { readonly kind: 'kernel'; readonly connection: string | undefined }
  | { readonly kind: 'lsp'; readonly runMacros?: boolean }
  | { readonly kind: 'evaluate'; readonly texts: readonly string[] }
  | {
      readonly kind: 'explain';
      readonly subject: { readonly path: string } | { readonly text: string };
      readonly stage?: string;
      readonly html?: string;
      readonly follow?: readonly string[];
    };

export interface Invocation {
  readonly command: Command;
  readonly settings: Readonly<Settings>;
}

/** A wrong call of the command. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly hint = 'Run `splisp --help` for the commands and options.',
  ) {
    super(message);
  }
}

interface Gathered {
  readonly settings: Settings;
  readonly texts: string[];
  readonly operands: string[];
  name?: CommandName;
  asks?: 'help' | 'version';
  stage?: string;
  html?: string;
  follow?: readonly string[];
  port?: string;
  timeLimit?: string;
  install?: boolean;
  connection?: string;
  stdio?: boolean;
  runMacros?: boolean;
}

type Option = (into: Gathered, value: () => string) => unknown;

const OPTIONS: Readonly<Record<string, Option>> = {
  '-e': (into, value) => into.texts.push(value()),
  '--lang': (into, value) => (into.settings.dialect = oneOf(DIALECTS, value(), 'language')),
  '--bare': (into) => (into.settings.bare = true),
  '--debug': (into) => (into.settings.debug = true),
  '--strict': (into) => (into.settings.strict = true),
  '-I': (into, value) => into.settings.libraryPaths.push(value()),
  '-D': (into, value) => (into.settings.features ??= []).push(value()),
  '--max-heap': (into, value) => (into.settings.maxHeap = parseSize('--max-heap', value(), 16)),
  '--max-stack': (into, value) => (into.settings.maxStack = parseSize('--max-stack', value(), 1)),
  '--tier': (into, value) => (into.settings.tier = oneOf(TIERS, value(), 'tier')),
  '--stage': (into, value) => (into.stage = value()),
  '--html': (into, value) => (into.html = value()),
  '--follow': (into, value) => (into.follow = [...(into.follow ?? []), ...value().split(',')]),
  '--port': (into, value) => (into.port = value()),
  '--time-limit': (into, value) => (into.timeLimit = value()),
  '--install': (into) => (into.install = true),
  '--connection-file': (into, value) => (into.connection = value()),
  // Editors pass this to any server. There is no other way to reach this one.
  '--stdio': (into) => (into.stdio = true),
  '--run-macros': (into) => (into.runMacros = true),
  '--help': (into) => (into.asks = 'help'),
  '-h': (into) => (into.asks = 'help'),
  '--version': (into) => (into.asks ??= 'version'),
  '-v': (into) => (into.asks ??= 'version'),
};

/** Options may stand anywhere, except that all that follows a program's file is the program's. */
export function parseArguments(words: readonly string[]): Invocation {
  const gathered: Gathered = { settings: { libraryPaths: [] }, texts: [], operands: [] };
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') gathered.operands.push(...rest.splice(0));
    else if (word.startsWith('-') && word !== '-') takeOption(word, rest, gathered);
    else if (gathered.name === undefined && isCommandName(word)) gathered.name = word;
    else if ((gathered.name ?? 'run') === 'run') gathered.operands.push(word, ...rest.splice(0));
    else gathered.operands.push(word);
  }
  return { command: commandOf(gathered), settings: gathered.settings };
}

/** The command that a word may have been meant as, for when no file has that name. */
export function commandLike(word: string): string | undefined {
  return nearestName(word, COMMANDS);
}

function isCommandName(word: string): word is CommandName {
  if (RECENT_COMMANDS.includes(word) && isFile(word)) return false;
  return COMMANDS.some((name) => name === word);
}

function takeOption(word: string, rest: string[], gathered: Gathered): void {
  const joined = /^(--[^=]+)=(.*)$/s.exec(word) ?? /^(-I)(.+)$/s.exec(word);
  const name = joined?.[1] ?? word;
  const attached = joined?.slice(2) ?? [];
  const option = OPTIONS[name];
  if (!option) {
    const near = name.startsWith('--') ? nearestName(name, Object.keys(OPTIONS)) : undefined;
    throw new UsageError(`there is no option ${name}`, near && `Did you mean ${near}?`);
  }
  option(gathered, () => {
    const value = attached.pop() ?? rest.shift();
    if (value === undefined) throw new UsageError(`${name} needs a value`);
    return value;
  });
  if (attached.length > 0) throw new UsageError(`${name} takes no value`);
}

function commandOf(gathered: Gathered): Command {
  const { name, asks, texts, operands, stage, html, port, timeLimit, install, connection } =
    gathered;
  if (asks) return { kind: asks };
  const { stdio, runMacros } = gathered;
  if (name !== 'lsp' && (stdio ?? runMacros))
    throw new UsageError(`${stdio ? '--stdio' : '--run-macros'} is an option of lsp`);
  if (gathered.follow && html === undefined)
    throw new UsageError('--follow is an option of explain --html');
  if (name !== 'lecture' && (port ?? timeLimit) !== undefined) {
    throw new UsageError(
      `${port === undefined ? '--time-limit' : '--port'} is an option of lecture`,
    );
  }
  if (name === 'kernel' || install || connection !== undefined) return kernelCommandOf(gathered);
  const [path, ...others] = operands;
  if (name === 'explain') {
    const subjects = [...texts.map((text) => ({ text })), ...operands.map((path) => ({ path }))];
    const [subject] = subjects;
    if (!subject || subjects.length > 1) throw new UsageError('explain needs one FILE or -e EXPR');
    return { kind: 'explain', subject, stage, html, follow: gathered.follow };
  }
  if (stage !== undefined || html !== undefined) {
    throw new UsageError(`${stage === undefined ? '--html' : '--stage'} is an option of explain`);
  }
  if (texts.length > 0) {
    const extra = name ?? path;
    if (extra !== undefined) throw new UsageError(`-e cannot be combined with ${extra}`);
    return { kind: 'evaluate', texts };
  }
  const kind = name ?? (path === undefined ? 'repl' : 'run');
  if (kind === 'repl' || kind === 'test') return { kind, paths: operands };
  if (kind === 'help') return { kind };
  if (kind === 'lecture') {
    if (others.length > 0) throw new UsageError('lecture takes one FILE at most');
    return { kind, path, port, timeLimit };
  }
  if (kind === 'doctor' || kind === 'lsp') {
    if (path !== undefined) throw new UsageError(`${kind} takes no arguments, but got ${path}`);
    return kind === 'lsp' ? { kind, runMacros } : { kind };
  }
  if (path === undefined) throw new UsageError(`${kind} needs a FILE, or - for standard input`);
  return kind === 'run' ? { kind, path, arguments: others } : { kind, paths: operands };
}

/** `--connection-file` needs no command before it, since `kernel` could name a file. */
function kernelCommandOf(gathered: Gathered): Command {
  const { name, texts, operands, stage, html, install, connection } = gathered;
  if (name !== 'kernel' && (name !== undefined || install)) {
    throw new UsageError(`${install ? '--install' : '--connection-file'} is an option of kernel`);
  }
  const files = [...operands, ...(connection === undefined ? [] : [connection])];
  const hasOthers = texts.length > 0 || (stage ?? html) !== undefined;
  if (files.length !== (install ? 0 : 1) || hasOthers) {
    throw new UsageError(
      "kernel needs either --install or one of Jupyter's connection files",
      'Run `splisp kernel --install`, and then choose splisp in Jupyter.',
    );
  }
  return { kind: 'kernel', connection: files[0] };
}

export function oneOf<T extends string>(choices: readonly T[], word: string, what: string): T {
  const choice = choices.find((each) => each === word);
  if (choice) return choice;
  throw new UsageError(`there is no ${what} called ${word}`, `Choose from ${choices.join(', ')}.`);
}

const MEBIBYTE = 2 ** 20;
const LARGEST_SIZE = 2 ** 40;

function parseSize(option: string, word: string, leastMebibytes: number): number {
  const match = /^(\d+(?:\.\d+)?)(?:([kmg])(?:i?b)?)?$/i.exec(word);
  const power = ' kmg'.indexOf(match?.[2]?.toLowerCase() ?? ' ');
  const bytes = Math.floor(Number(match?.[1]) * 1024 ** power);
  if (bytes >= leastMebibytes * MEBIBYTE && bytes <= LARGEST_SIZE) return bytes;
  throw new UsageError(
    `${option} needs a size from ${leastMebibytes}M to 1024G, but got ${word}`,
    'Write a number and K, M or G, such as 256M.',
  );
}
