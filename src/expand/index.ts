/** The second stage: data → core. It removes macros, derived forms, libraries and all names. */
export { Draft, Environment } from './environment';
export { type ClosedEnvironment, expand, type ExpandOptions, type Expansion } from './expand';
export { TooEarly } from './macros/procedural';
export { expandMacros, type ShownExpansion } from './macros/show-expansion';
export { constructorOf } from './records';
export type { Meaning } from './scope';
export { type ExpandedLibrary, expandLibrary } from './standard/build';
export { exportedName } from './standard/exports';
export { loadLibrary, StandardLibrary } from './standard/library';
export { type Documentation, Manifest, writeManifest } from './standard/manifest';
export type { Defined } from './top-level';
