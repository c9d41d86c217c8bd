// Records whose fields hold raw floats: see src/core/float-fields.ts.
#include "generated/runtime.h"
#include "runtime/value.h"

namespace splisp {

/// The record is new, and so young, and all its fields are tagged.
void splisp_untag_fields(Word record, Word* state) {
  Word* const fields = contentsOf<Word>(record);
  Word floats = 0;
  for (Word rest = state[SHAPE_STATE_POSSIBLE]; rest != 0; rest &= rest - 1) {
    const int index = __builtin_ctzll(rest);
    floats |= Word{isFloat(fields[index])} << index;
  }
  if (state[SHAPE_STATE_IS_DECIDED] == 0) {
    state[SHAPE_STATE_IS_DECIDED] = 1;
    state[SHAPE_STATE_POSSIBLE] = state[SHAPE_STATE_USUAL] = floats;
  }
  const Word raw = state[SHAPE_STATE_USUAL] &= floats;
  for (Word rest = raw; rest != 0; rest &= rest - 1) {
    const int index = __builtin_ctzll(rest);
    contentsOf<double>(record)[index] = floatValue(fields[index]);
  }
  objectOf(record)[0] |= raw << RAW_FIELDS_SHIFT;
}

}  // namespace splisp
