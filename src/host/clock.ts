/** A clock that never goes back and, unlike `performance`, needs no module loaded. */
export function milliseconds(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
