// The primitives that make and copy strings, bytevectors and symbols.
#include "generated/primitives.h"
#include "runtime/arrays.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

template <typename Element>
bool move(Word to, Word at, Word from, Word start, Word end) {
  if (!canMove(to, at, from, start, end)) {
    return false;
  }
  std::memmove(contentsOf<Element>(to) + fixnumValue(at),
               contentsOf<Element>(from) + fixnumValue(start),
               fixnumValue(end - start) * sizeof(Element));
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

Word splisp_make_string(Word length, Word fill) {
  return makeFilled(HEADER_STRING, length, static_cast<char32_t>(payloadOf(fill)));
}

Word splisp_make_bytevector(Word length, Word fill) {
  return makeFilled(HEADER_BYTEVECTOR, length, static_cast<std::uint8_t>(fixnumValue(fill)));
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
