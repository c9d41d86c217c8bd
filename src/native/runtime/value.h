// Reading and making values, as src/core/layout.ts lays them out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "generated/constants.h"
#include "generated/layout.h"

namespace splisp {

using Address = std::uintptr_t;

inline constexpr std::size_t KIB = 1024;
inline constexpr std::size_t MIB = 1024 * KIB;
inline constexpr std::size_t GIB = 1024 * MIB;

inline constexpr std::size_t PAIR_BYTES = 2 * WORD_BYTES;

/// `unit` is a power of two.
constexpr std::size_t roundDown(std::size_t size, std::size_t unit) { return size & ~(unit - 1); }
constexpr std::size_t roundUp(std::size_t size, std::size_t unit) {
  return roundDown(size + unit - 1, unit);
}

inline Word* wordsAt(Address address) { return reinterpret_cast<Word*>(address); }
inline Address addressOf(const void* pointer) { return reinterpret_cast<Address>(pointer); }

constexpr Word tagOf(Word value) { return value & TAG_MASK; }
constexpr bool isFixnum(Word value) { return tagOf(value) == TAG_FIXNUM; }
constexpr bool isPair(Word value) { return tagOf(value) == TAG_PAIR; }
constexpr bool isPointer(Word value) {
  constexpr unsigned POINTER_TAGS =
      1 << TAG_PAIR | 1 << TAG_OBJECT | 1 << TAG_VECTOR | 1 << TAG_PROCEDURE;
  return (POINTER_TAGS >> tagOf(value)) & 1;
}

constexpr bool fitsFixnum(std::int64_t integer) {
  return integer >= FIXNUM_MINIMUM && integer <= FIXNUM_MAXIMUM;
}
constexpr Word makeFixnum(std::int64_t integer) { return static_cast<Word>(integer) << TAG_BITS; }
constexpr std::int64_t fixnumValue(Word fixnum) {
  return static_cast<std::int64_t>(fixnum) >> TAG_BITS;
}

constexpr Word makeBoolean(bool truth) { return truth ? CONSTANT_TRUE : CONSTANT_FALSE; }

/// An immediate or a header.
constexpr Word payloadWord(Word lowByte, Word payload) {
  return payload << PAYLOAD_SHIFT | lowByte;
}
constexpr Word lowByteOf(Word word) { return word & ((1 << PAYLOAD_SHIFT) - 1); }
constexpr Word payloadOf(Word word) { return word >> PAYLOAD_SHIFT; }

/// Whether the first word of an object is a header, rather than the car of a pair.
constexpr bool isHeader(Word word) { return (word & HEADER_VECTOR) == HEADER_VECTOR; }

/// The words of the object that a pointer refers to, from its header on.
inline Word* objectOf(Word pointer) { return wordsAt(pointer & ~TAG_MASK); }
inline Word headerOf(Word pointer) { return objectOf(pointer)[0]; }
inline Word& car(Word pair) { return wordsAt(pair - TAG_PAIR)[0]; }
inline Word& cdr(Word pair) { return wordsAt(pair - TAG_PAIR)[1]; }

/// The payload of an object's header: the length of a vector, a string or a bytevector.
inline std::size_t lengthOf(Word pointer) { return payloadOf(headerOf(pointer)); }

/// What follows the header: `Word`s, `char32_t`s, bytes or limbs.
template <typename Element>
Element* contentsOf(Word pointer) {
  return reinterpret_cast<Element*>(objectOf(pointer) + 1);
}

constexpr bool isTaggedFloat(Word value) { return (value & FLOAT_MASK) == FLOAT_TAG; }

inline bool isFloat(Word value) {
  return isTaggedFloat(value) ||
         (tagOf(value) == TAG_OBJECT && lowByteOf(headerOf(value)) == HEADER_FLOAT);
}

/// The word is the float's only if `isTaggedFloat` says so.
inline Word tagFloat(double number) {
  Word bits;
  std::memcpy(&bits, &number, sizeof bits);
  const Word biased = bits + FLOAT_BIAS;
  return biased << FLOAT_ROTATION | biased >> (64 - FLOAT_ROTATION);
}

inline Word boxFloatAt(Address room, double number) {
  *wordsAt(room) = payloadWord(HEADER_FLOAT, 1);
  *contentsOf<double>(room) = number;
  return room | TAG_OBJECT;
}

inline double floatValue(Word value) {
  if (!isTaggedFloat(value)) {
    return *contentsOf<double>(value);
  }
  const Word bits = (value >> FLOAT_ROTATION | value << (64 - FLOAT_ROTATION)) - FLOAT_BIAS;
  double number;
  std::memcpy(&number, &bits, sizeof number);
  return number;
}

/// Whether the words after this header are all values.
constexpr bool holdsValues(Word header) { return lowByteOf(header) < HEADER_FLOAT; }
static_assert(holdsValues(HEADER_VECTOR) && holdsValues(HEADER_PROCEDURE) &&
              holdsValues(HEADER_RECORD) && holdsValues(HEADER_BOX) && holdsValues(HEADER_VALUES) &&
              holdsValues(HEADER_RATIO) && holdsValues(HEADER_COMPLEX) &&
              holdsValues(HEADER_UPDATE) && holdsValues(HEADER_PACKED));
static_assert(!holdsValues(HEADER_BIGNUM) && !holdsValues(HEADER_STRING) &&
              !holdsValues(HEADER_BYTEVECTOR) && !holdsValues(HEADER_STACK) &&
              !holdsValues(HEADER_FLOAT_VECTOR));

/// Whether a word, counted from the header, is a raw float after all. Only a record has such.
constexpr bool isRawField(Word header, std::size_t index) {
  const Word raw = header >> RAW_FIELDS_SHIFT;
  return raw != 0 && index <= RAW_FIELDS_COUNT && (raw >> (index - 1) & 1) != 0;
}

/// Whether the object that starts with this word is indexed, as a vector or a string is.
constexpr bool isArray(Word first) {
  return isHeader(first) && (lowByteOf(first) == HEADER_VECTOR || !holdsValues(first));
}

/// How many words after this header are in use.
constexpr std::size_t wordsAfter(Word header) {
  const Word payload = payloadOf(header);
  switch (lowByteOf(header)) {
    case HEADER_RECORD:
    case HEADER_PACKED:
      return payload & ((1 << RECORD_COUNT_BITS) - 1);
    case HEADER_FLOAT:
      return 1;
    case HEADER_BIGNUM:
      return payload / 2;
    case HEADER_STRING:
      return roundUp(payload * sizeof(char32_t), WORD_BYTES) / WORD_BYTES;
    case HEADER_BYTEVECTOR:
      return roundUp(payload, WORD_BYTES) / WORD_BYTES;
    default:
      return payload;
  }
}

/// The size of an object whose first word is this.
constexpr std::size_t objectBytes(Word first) {
  if (!isHeader(first)) {
    return PAIR_BYTES;
  }
  return std::max<std::size_t>(MINIMUM_OBJECT_BYTES, (1 + wordsAfter(first)) * WORD_BYTES);
}

inline Address endOf(Address object) { return object + objectBytes(*wordsAt(object)); }

/// The tag of pointers to an object whose first word is this.
constexpr Word tagFor(Word first) {
  if (!isHeader(first)) {
    return TAG_PAIR;
  }
  if (lowByteOf(first) == HEADER_VECTOR || lowByteOf(first) == HEADER_FLOAT_VECTOR) {
    return TAG_VECTOR;
  }
  return lowByteOf(first) == HEADER_PROCEDURE ? TAG_PROCEDURE : TAG_OBJECT;
}

}  // namespace splisp
