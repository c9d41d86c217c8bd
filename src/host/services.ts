/** The table of what the library may ask of the host. To add a service, add a row. */
import { existsSync, unlinkSync } from 'node:fs';
import type { Commands } from './commands';
import { onFile } from './failures';
import { FILE_SYSTEM_SERVICES } from './file-system';
import { type PictureListener, pictureServices } from './pictures';
import type { Ports } from './ports';
import { request, type Requests } from './request';
import { type TestListener, testServices } from './test-tally';
import { boundsOfClass, convertCase, describePage } from './unicode';

/** What the services of one session work on. */
export interface ServiceContext {
  readonly ports: Ports;
  readonly commands: Commands;
  readonly commandLine: readonly string[];
  readonly onTestResult?: TestListener | undefined;
  readonly onPicture?: PictureListener | undefined;
}

/** The services that depend on the world outside the process, or change more of it than its output. */
export const OUTSIDE_SERVICES: ReadonlySet<string> = new Set([
  'open',
  'read',
  'file-exists?',
  'delete-file',
  'seconds',
  'microseconds',
  'processor-microseconds',
  'zone-offset',
  'command-line',
  'environment-variable',
  'environment-variables',
  'start-command',
  'js',
  'show-picture',
  ...Object.keys(FILE_SYSTEM_SERVICES),
]);

export function services(context: ServiceContext): Requests {
  const { ports, commands, commandLine, onTestResult, onPicture } = context;
  return {
    open: request(
      ['text', 'boolean', 'symbol', 'boolean'],
      (path, isOutput, ifExists, isFirstTry) =>
        ports.open(path, isOutput ? 'writing' : 'reading', ifExists, isFirstTry),
    ),
    close: request(['integer'], (handle) => ports.close(handle)),
    'close-unreachable': request([], () => ports.closeUnreachable()),
    read: request(['integer', 'buffer'], (handle, buffer) => ports.read(handle, buffer)),
    'set-encoding': request(['integer', 'text'], (handle, name) => ports.setEncoding(handle, name)),
    unread: request(['integer'], (count) => ports.unread(count)),
    'ready?': request(['integer'], (handle) => ports.isReady(handle)),
    'end-passes?': request(['integer'], (handle) => ports.isEndPassing(handle)),
    write: request(['integer', 'buffer', 'integer'], (handle, buffer, count) =>
      ports.write(handle, buffer.subarray(0, count)),
    ),

    'file-exists?': request(['text'], existsSync),
    'delete-file': request(['text'], (path) => onFile('delete', path, () => unlinkSync(path))),
    ...FILE_SYSTEM_SERVICES,
    ...commands.services,
    ...testServices(onTestResult),
    ...pictureServices(onPicture),

    seconds: request([], () => ({ float: Date.now() / 1e3 })),
    microseconds: request([], () => Math.floor(process.uptime() * 1e6)),
    'processor-microseconds': request([], () => {
      const { user, system } = process.cpuUsage();
      return user + system;
    }),
    'zone-offset': request(['integer'], (seconds) =>
      Math.round(-60 * new Date(seconds * 1e3).getTimezoneOffset()),
    ),
    'command-line': request([], () => commandLine),
    'environment-variable': request(
      ['text'],
      (name) => Object.hasOwn(process.env, name) && (process.env[name] ?? false),
    ),
    'environment-variables': request([], () =>
      Object.entries(process.env).map(([car, cdr = '']) => ({ car, cdr })),
    ),

    'unicode-page': request(['symbol', 'integer', 'buffer'], describePage),
    'unicode-bounds': request(['text'], boundsOfClass),
    'unicode-case': request(['symbol', 'text'], convertCase),
  };
}
