/** All that compiled code and the C++ must agree on. `scripts/build/headers.js` prints it as C++. */
export * as layout from '../core/layout';
export * as constants from '../core/native-constants';
export { nativeName, PRIMITIVES } from '../core/primitives';
export { ACCESS, CALL, FUNCTION } from './bridge';
export { MEMORY } from './writer';
export { NATIVE } from './runtime';
