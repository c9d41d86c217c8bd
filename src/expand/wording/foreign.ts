import { cTypes } from '../../core/foreign';
import type { Finding } from '../../diagnostics/finding';
import { nearestName } from '../../diagnostics/suggest';
import type { Datum } from '../../read/datum';
import { code, error } from './phrases';

export function unknownCType(datum: Datum): Finding {
  const similar = datum.kind === 'symbol' ? nearestName(datum.name, cTypes().keys()) : undefined;
  const advice =
    'Common ones are int, long, size_t, double, boolean and string. Any pointer is a void*, and a bytevector goes as a u8*.';
  return error('unknown-type', datum.span, `${code(datum)} is not a C type`, {
    hint: similar ? `Did you mean ${code(similar)}?` : advice,
  });
}
