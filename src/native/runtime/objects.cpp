// The primitives that make and copy vectors, strings, bytevectors and symbols.
#include "generated/primitives.h"
#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

template <typename Element>
[[gnu::always_inline]] inline Word makeUnfilled(Word kind, std::size_t count) {
  // A negative length is a huge one here.
  if (count > LARGEST_YOUNG_BYTES && count > heapLimit() / sizeof(Element)) {
    outOfMemory();
  }
  const std::size_t bytes = WORD_BYTES + roundUp(count * sizeof(Element), WORD_BYTES);
  const Address object = allocate(std::max<std::size_t>(bytes, MINIMUM_OBJECT_BYTES));
  *wordsAt(object) = payloadWord(kind, count);
  return object | tagFor(kind);
}

template <typename Element>
[[gnu::always_inline]] inline Word makeFilled(Word kind, Word length, Element element) {
  const std::size_t count = fixnumValue(length);
  const Word object = makeUnfilled<Element>(kind, count);
  std::fill_n(contentsOf<Element>(object), count, element);
  return object;
}

template <typename Element>
bool move(Word to, Word at, Word from, Word start, Word end) {
  const std::size_t target = fixnumValue(at);
  const std::size_t first = fixnumValue(start);
  const std::size_t last = fixnumValue(end);
  if (first > last || last > lengthOf(from) || target > lengthOf(to) ||
      last - first > lengthOf(to) - target) {
    return false;
  }
  std::memmove(contentsOf<Element>(to) + target, contentsOf<Element>(from) + first,
               (last - first) * sizeof(Element));
  return true;
}

/// The finaliser of SplitMix64: every bit of the result depends on every bit of the word.
Word scramble(Word word) {
  word = (word ^ word >> 30) * 0xbf58'476d'1ce4'e5b9;
  word = (word ^ word >> 27) * 0x94d0'49bb'1331'11eb;
  return word ^ word >> 31;
}

}  // namespace

extern "C" {

Word splisp_make_vector(Word length, Word fill) {
  const Word vector = makeFilled(HEADER_VECTOR, length, fill);
  if (runtime().heap.isYoung(fill)) {
    rememberFields(contentsOf<Word>(vector), lengthOf(vector));
  }
  return vector;
}

Word splisp_make_string(Word length, Word fill) {
  return makeFilled(HEADER_STRING, length, static_cast<char32_t>(payloadOf(fill)));
}

Word splisp_make_bytevector(Word length, Word fill) {
  return makeFilled(HEADER_BYTEVECTOR, length, static_cast<std::uint8_t>(fixnumValue(fill)));
}

Word splisp_vector_to_values(Word vector) {
  const std::size_t count = lengthOf(vector);
  const Word values = makeFilled(HEADER_VALUES, makeFixnum(count), Word{0});
  std::copy_n(contentsOf<Word>(vector), count, contentsOf<Word>(values));
  rememberFields(contentsOf<Word>(values), count);
  return values;
}

bool splisp_vector_move(Word to, Word at, Word from, Word start, Word end) {
  if (!move<Word>(to, at, from, start, end)) {
    return false;
  }
  rememberFields(contentsOf<Word>(to) + fixnumValue(at), fixnumValue(end) - fixnumValue(start));
  return true;
}

bool splisp_string_move(Word to, Word at, Word from, Word start, Word end) {
  return move<char32_t>(to, at, from, start, end);
}

bool splisp_bytevector_move(Word to, Word at, Word from, Word start, Word end) {
  return move<std::uint8_t>(to, at, from, start, end);
}

Word splisp_string_to_symbol(Word string) {
  SymbolTable& symbols = runtime().symbols;
  // Symbols are never collected, so they have a limit of their own.
  if (symbols.bytes() > heapLimit() && !symbols.contains(textOf(string))) {
    outOfMemory();
  }
  return payloadWord(IMMEDIATE_SYMBOL, symbols.intern(textOf(string)));
}

Word splisp_symbol_to_string(Word symbol) {
  const std::u32string_view name = runtime().symbols.nameOf(payloadOf(symbol));
  const Word string = makeUnfilled<char32_t>(HEADER_STRING, name.size());
  std::copy(name.begin(), name.end(), contentsOf<char32_t>(string));
  return string;
}

Word splisp_identity_hash(Word value) {
  // An offset, unlike an address, is the same each time that a program runs.
  const Word identity = isPointer(value) ? runtime().heap.fixInPlace(value & ~TAG_MASK) : value;
  return makeFixnum(scramble(identity) & FIXNUM_MAXIMUM);
}
}

}  // namespace splisp
