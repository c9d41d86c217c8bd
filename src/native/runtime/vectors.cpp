// Vectors, and their changes of storage. A vector holds either tagged words or raw floats, and its
// header says which (Bolz, Diekmann and Tratt, "Storage Strategies for Collections in Dynamically
// Typed Languages"). Both take a word each, so it changes in place, and no program can tell:
//
//   (define v (make-vector 2 0))   words    0    0
//   (vector-set! v 0 1.5)          words    1.5  0
//   (vector-set! v 1 2.5)          floats   1.5  2.5    a store to the last place looks at the rest
//   (vector-set! v 0 'x)           words    x    2.5
#include "generated/primitives.h"
#include "runtime/arrays.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

/// A vector up to this long may change its storage any number of times.
constexpr std::size_t SHORT_VECTOR = 16;

bool holdsFloats(Word vector) { return lowByteOf(headerOf(vector)) == HEADER_FLOAT_VECTOR; }

/// The elements must be written anew before the next allocation.
void relabel(Word vector, Word lowByte) {
  const std::size_t count = lengthOf(vector);
  objectOf(vector)[0] = payloadWord(lowByte, count);
  if (lowByte == HEADER_FLOAT_VECTOR) {
    forgetFields(contentsOf<Word>(vector), count);
  }
}

void store(Word* element, Word value) {
  *element = value;
  if (runtime().heap.isYoung(value)) {
    rememberFields(element, 1);
  }
}

void moveFromWords(Word to, std::size_t at, const Word* values, std::size_t count) {
  if (holdsFloats(to) && std::all_of(values, values + count, isFloat)) {
    std::transform(values, values + count, contentsOf<double>(to) + at, floatValue);
    return;
  }
  splisp_hold_words(to);
  std::memmove(contentsOf<Word>(to) + at, values, count * WORD_BYTES);
  rememberFields(contentsOf<Word>(to) + at, count);
}

void moveFromFloats(Word to, std::size_t at, const double* floats, std::size_t count) {
  if (count > 0 && count == lengthOf(to)) {
    relabel(to, HEADER_FLOAT_VECTOR);
  }
  if (holdsFloats(to)) {
    std::memmove(contentsOf<double>(to) + at, floats, count * WORD_BYTES);
    return;
  }
  for (std::size_t index = 0; index < count; index++) {
    store(contentsOf<Word>(to) + at + index, makeFloat(floats[index]));
  }
  if (at + count == lengthOf(to)) {
    splisp_try_floats(to);
  }
}

}  // namespace

extern "C" {

void splisp_hold_words(Word vector) {
  if (!holdsFloats(vector)) {
    return;
  }
  double* const floats = contentsOf<double>(vector);
  const std::size_t count = lengthOf(vector);
  const auto needsBox = [](double number) { return !isTaggedFloat(tagFloat(number)); };
  // No collection may see the vector half changed, so one comes first, and the boxes are born old.
  if (const std::size_t boxes = std::count_if(floats, floats + count, needsBox); boxes > 0) {
    prepareToAllocateOld(boxes * MINIMUM_OBJECT_BYTES);
    runtime().conversionBytes += boxes * MINIMUM_OBJECT_BYTES;
  }
  relabel(vector, HEADER_VECTOR);
  std::transform(floats, floats + count, contentsOf<Word>(vector), [&](double number) {
    return needsBox(number) ? boxFloatAt(runtime().heap.allocateOld(MINIMUM_OBJECT_BYTES), number)
                            : tagFloat(number);
  });
}

void splisp_try_floats(Word vector) {
  Word* const values = contentsOf<Word>(vector);
  const std::size_t count = lengthOf(vector);
  if (count == 0 || !isFloat(values[0])) {
    return;
  }
  // A long vector that kept changing back would make each store take time in its length. So the
  // program may have no more memory searched than it has allocated for other things.
  if (count > SHORT_VECTOR) {
    const std::size_t spent = runtime().conversionBytes + count * WORD_BYTES;
    if (spent > runtime().heap.statistics().allocatedBytes) {
      return;
    }
    runtime().conversionBytes = spent;
  }
  if (std::all_of(values, values + count, isFloat)) {
    relabel(vector, HEADER_FLOAT_VECTOR);
    std::transform(values, values + count, contentsOf<double>(vector), floatValue);
  }
}

Word splisp_make_vector(Word length, Word fill) {
  if (isFloat(fill) && length != 0) {
    return makeFilled(HEADER_FLOAT_VECTOR, length, floatValue(fill));
  }
  const Word vector = makeFilled(HEADER_VECTOR, length, fill);
  if (runtime().heap.isYoung(fill)) {
    rememberFields(contentsOf<Word>(vector), lengthOf(vector));
  }
  return vector;
}

Word splisp_vector_to_values(Word vector) {
  splisp_hold_words(vector);
  const std::size_t count = lengthOf(vector);
  const Word values = makeFilled(HEADER_VALUES, makeFixnum(count), Word{0});
  std::copy_n(contentsOf<Word>(vector), count, contentsOf<Word>(values));
  rememberFields(contentsOf<Word>(values), count);
  return values;
}

bool splisp_vector_move(Word to, Word at, Word from, Word start, Word end) {
  if (!canMove(to, at, from, start, end)) {
    return false;
  }
  const std::size_t count = fixnumValue(end - start);
  if (holdsFloats(from)) {
    moveFromFloats(to, fixnumValue(at), contentsOf<double>(from) + fixnumValue(start), count);
  } else {
    moveFromWords(to, fixnumValue(at), contentsOf<Word>(from) + fixnumValue(start), count);
  }
  return true;
}

void splisp_vector_fill(Word vector, Word fill, Word start, Word end) {
  const std::size_t count = fixnumValue(end - start);
  if (count == 0) {
    return;
  }
  if (!isFloat(fill)) {
    splisp_hold_words(vector);
  } else if (count == lengthOf(vector)) {
    relabel(vector, HEADER_FLOAT_VECTOR);
  }
  if (holdsFloats(vector)) {
    std::fill_n(contentsOf<double>(vector) + fixnumValue(start), count, floatValue(fill));
    return;
  }
  std::fill_n(contentsOf<Word>(vector) + fixnumValue(start), count, fill);
  if (runtime().heap.isYoung(fill)) {
    rememberFields(contentsOf<Word>(vector) + fixnumValue(start), count);
  }
}
}

}  // namespace splisp
