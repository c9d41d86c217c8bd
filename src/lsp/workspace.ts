/** Which unit each file belongs to, and the units that are still true of the files. */
import { basename, dirname, extname, isAbsolute } from 'node:path';
import type { Dialect } from '../core/dialect';
import type { Source } from '../diagnostics/span';
import { loadLibrary } from '../expand';
import { MemoryStreams } from '../host/streams';
import { dialectOf } from '../session/program-file';
import { Session } from '../session/session';
import { Files, findPrograms } from './files';
import { type Drafts, Unit } from './unit';

export interface WorkspaceSettings {
  /** Of every Lisp file, whatever its name. */
  readonly dialect?: Dialect;
  readonly strict?: boolean;
  readonly libraryPaths: readonly string[];
  /** How long macros' transformers may run for each unit. Without it they are not run. */
  readonly macroMilliseconds?: number;
}

/** Units of files that are not open are dropped, oldest first, beyond this many. */
const MOST_UNITS = 40;

const INCLUSION = /\((include(?:-ci|-library-declarations)?|load)((?:\s+"[^"\n]*")+)/g;

export class Workspace {
  readonly files = new Files();
  folders: readonly string[] = [];
  private readonly library = loadLibrary();
  private readonly units = new Map<string, Unit>();
  private readonly inclusions = new WeakMap<Source, { keyword: string; name: string }[]>();
  private listing: { sources: readonly Source[]; isWhole: boolean } | undefined;

  constructor(private settings: WorkspaceSettings) {}

  configure(settings: WorkspaceSettings): void {
    this.settings = settings;
    this.units.clear();
    this.rescan();
  }

  /** Files may have come or gone. */
  rescan(): void {
    this.listing = undefined;
  }

  /** Whether `sources` has all that there are. */
  get isWhole(): boolean {
    return this.listing?.isWhole ?? true;
  }

  /** The buffers, and the other programs of the workspace as they were at the last scan. */
  sources(): Source[] {
    const { files } = this;
    const open = files.openPaths().flatMap((path) => files.sourceAt(path) ?? []);
    if (!this.listing) {
      const isOutside = ({ name }: Source): boolean =>
        isAbsolute(name) && !this.folders.some((folder) => name.startsWith(`${folder}/`));
      const others = open.filter(isOutside).map((it) => libraryRootOf(it) ?? dirname(it.name));
      const { paths, isWhole } = findPrograms([...this.folders, ...others]);
      this.listing = { sources: paths.flatMap((path) => files.sourceAt(path) ?? []), isWhole };
    }
    return [...open, ...this.listing.sources.filter(({ name }) => !files.documentAt(name))];
  }

  /** Of those that the workspace's files define. */
  libraryNames(): string[] {
    const names = this.sources().map(libraryNameOf);
    return names.flatMap((parts) => (parts ? `(${parts.join(' ')})` : []));
  }

  /** A file that is only a part of another is understood as that part. */
  unitOf(path: string, visited: readonly string[] = []): Unit | undefined {
    const enclosing = (isWanted: (keyword: string) => boolean): Unit | undefined => {
      for (const { name } of this.includersOf(path, isWanted)) {
        const unit = visited.includes(name) ? undefined : this.unitOf(name, [...visited, path]);
        if (unit?.textAt(path)) return unit;
      }
      return undefined;
    };
    const includer = enclosing((keyword) => keyword !== 'load');
    if (includer) return includer;
    const own = this.rootedAt(path);
    const lacksNames = own?.analysed.findings.some(({ code }) => code.endsWith('unknown-name'));
    return (lacksNames ? enclosing((keyword) => keyword === 'load') : undefined) ?? own;
  }

  /** The unit that a file had before its latest edits, if it stands alone and nothing else has changed. */
  unitBeforeEdits(path: string): Unit | undefined {
    const unit = this.units.get(path);
    const [changed, another] = unit?.changedPaths() ?? [];
    const isAlone = this.includersOf(path, () => true).length === 0;
    return changed === path && another === undefined && isAlone ? unit : undefined;
  }

  /** The units of the files that have one of some words in them, as the files are now. */
  unitsMentioning(words: readonly string[]): Unit[] {
    this.rescan();
    const lowered = words.map((word) => word.toLowerCase());
    const units = new Map<string, Unit>();
    for (const { name, text } of this.sources()) {
      const folded = text.toLowerCase();
      const unit = lowered.some((word) => folded.includes(word)) ? this.unitOf(name) : undefined;
      if (unit) units.set(unit.root.name, unit);
    }
    return [...units.values()];
  }

  /** What a unit would be if some files had other texts. */
  supposing(drafts: Drafts, { root }: Unit): Unit {
    return this.examine({ ...root, text: drafts.get(root.name) ?? root.text }, drafts);
  }

  private rootedAt(path: string): Unit | undefined {
    const { units, files } = this;
    const known = units.get(path);
    units.delete(path);
    const source = files.sourceAt(path);
    if (!source) return undefined;
    const unit = known?.changedPaths().length === 0 ? known : this.examine(source, new Map());
    units.set(path, unit);
    const closed = [...units.keys()].filter((each) => !files.documentAt(each));
    for (const each of closed.slice(0, -MOST_UNITS)) units.delete(each);
    return unit;
  }

  private examine(source: Source, drafts: Drafts): Unit {
    const { strict, libraryPaths, macroMilliseconds: milliseconds } = this.settings;
    const choice = this.dialectFor(source);
    const session = new Session({
      dialect: 'dialect' in choice ? choice.dialect : 'scheme',
      strict,
      library: this.library,
      libraryPaths: [...libraryPaths, libraryRootOf(source) ?? [], ...this.folders].flat(),
      streams: new MemoryStreams(),
      transformers: milliseconds === undefined ? false : { milliseconds },
    });
    const refusal = 'finding' in choice ? choice.finding : undefined;
    return new Unit(source, session, this.files, drafts, refusal);
  }

  private dialectFor(source: Source): ReturnType<typeof dialectOf> {
    const language = this.files.documentAt(source.name)?.languageId;
    const chosen = dialectOf(
      source,
      language === 'curly' || language === 'scheme' ? language : 'splisp',
    );
    const { dialect } = this.settings;
    return dialect && extname(source.name) !== '.curly' ? { dialect } : chosen;
  }

  /** Only by their text, and so not surely. */
  private includersOf(path: string, isWanted: (keyword: string) => boolean): Source[] {
    const names = [basename(path), basename(path, '.scm')];
    return this.sources().filter((source) => {
      const found =
        this.inclusions.get(source) ??
        [...source.text.matchAll(INCLUSION)].flatMap(([, keyword = '', quoted = '']) =>
          quoted.split('"').map((name) => ({ keyword, name: basename(name) })),
        );
      this.inclusions.set(source, found);
      const isIncluder = found.some(
        ({ keyword, name }) => isWanted(keyword) && names.includes(name),
      );
      return isIncluder && source.name !== path;
    });
  }
}

function libraryNameOf({ text }: Source): string[] | undefined {
  return /^\((?:define-)?library\s+\(([^()]+)\)/m.exec(text)?.[1]?.trim().split(/\s+/);
}

/** The library `(my util)` in `src/my/util.sld` finds its neighbours from `src`. */
function libraryRootOf(source: Source): string | undefined {
  const { name } = source;
  const parts = libraryNameOf(source);
  const ending = parts && `/${parts.join('/')}${extname(name)}`;
  return ending && name.endsWith(ending) ? name.slice(0, -ending.length) || '/' : undefined;
}
