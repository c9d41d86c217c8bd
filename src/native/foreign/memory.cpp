// C's numbers and C's memory.
#include <cstdlib>

#include "foreign/foreign.h"
#include "generated/primitives.h"
#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

/// The integer types go up in size, each signed and then unsigned.
std::size_t sizeOf(Word type) {
  const Word index = fixnumValue(type);
  return index >= MACHINE_TYPE_F32 ? (index == MACHINE_TYPE_F32 ? 4 : 8) : 1 << index / 2;
}

template <typename To, typename From>
To bitsAs(From from) {
  To to{};
  std::memcpy(&to, &from, std::min(sizeof to, sizeof from));
  return to;
}

/// Drops the bits that an integer type does not have, and extends its sign.
Word narrow(Word type, Word bits) {
  const unsigned unused = 64 - 8 * sizeOf(type);
  const bool isSigned = fixnumValue(type) % 2 == 0;
  return isSigned ? static_cast<std::int64_t>(bits << unused) >> unused : bits << unused >> unused;
}

Word copyToBytevector(const void* bytes, std::size_t count) {
  const Word bytevector = allocateRaw(payloadWord(HEADER_BYTEVECTOR, count));
  std::memcpy(contentsOf<char>(bytevector), bytes, count);
  return bytevector;
}

}  // namespace

Word numberFromBits(Word type, Word bits) {
  if (type == makeFixnum(MACHINE_TYPE_F32)) {
    return makeFloat(bitsAs<float>(bits));
  }
  if (type == makeFixnum(MACHINE_TYPE_F64)) {
    return makeFloat(bitsAs<double>(bits));
  }
  bits = narrow(type, bits);
  const bool isNegative = type != makeFixnum(MACHINE_TYPE_U64) && bits >> 63 != 0;
  const Word magnitude = isNegative ? -bits : bits;
  if (magnitude <= Word{FIXNUM_MAXIMUM} + isNegative) {
    return makeFixnum(bits);
  }
  const Word bignum = allocateRaw(payloadWord(HEADER_BIGNUM, 2 + isNegative));
  *contentsOf<Word>(bignum) = magnitude;
  return bignum;
}

Word bitsOfNumber(Word type, Word number) {
  if (type == makeFixnum(MACHINE_TYPE_F32)) {
    return bitsAs<Word>(static_cast<float>(floatValue(number)));
  }
  if (type == makeFixnum(MACHINE_TYPE_F64)) {
    return bitsAs<Word>(floatValue(number));
  }
  if (isFixnum(number)) {
    return narrow(type, fixnumValue(number));
  }
  const Word magnitude = *contentsOf<Word>(number);
  return lengthOf(number) % 2 == 0 ? magnitude : -magnitude;
}

Word bytevectorOf(const char* text) { return copyToBytevector(text, std::strlen(text)); }

extern "C" {

Word splisp_number_from_bits(Word type, Word bits) { return numberFromBits(type, bits); }

Word splisp_bits_of_number(Word type, Word number) { return bitsOfNumber(type, number); }

Word splisp_foreign_load(Word type, Word address) {
  return numberFromBits(type, guarded(U"foreign-ref", [&] {
                          Word bits = 0;
                          std::memcpy(&bits, wordsAt(fixnumValue(address)), sizeOf(type));
                          return bits;
                        }));
}

void splisp_foreign_store(Word type, Word address, Word number) {
  const Word bits = bitsOfNumber(type, number);
  guarded(U"foreign-set!", [&] {
    return addressOf(std::memcpy(wordsAt(fixnumValue(address)), &bits, sizeOf(type)));
  });
}

Word splisp_foreign_bytes(Word address, Word unitBytes) {
  const auto* bytes = reinterpret_cast<const char*>(fixnumValue(address));
  const std::size_t unit = fixnumValue(unitBytes);
  const Word count = guarded(U"a string from C", [&] {
    Word end = 0;
    while (std::any_of(bytes + end, bytes + end + unit, [](char byte) { return byte != 0; })) {
      end += unit;
    }
    return end;
  });
  return copyToBytevector(bytes, count);
}

Word splisp_foreign_alloc(Word bytes) {
  return makeFixnum(addressOf(std::malloc(fixnumValue(bytes))));
}

void splisp_foreign_free(Word address) {
  guarded(U"foreign-free", [&] {
    std::free(wordsAt(fixnumValue(address)));
    return Word{0};
  });
}

Word splisp_bytevector_address(Word bytevector) {
  return makeFixnum(addressOf(contentsOf<char>(bytevector)));
}

Word splisp_make_shaped(Word uid, Word fields) {
  if (fields == CONSTANT_FALSE) {
    return payloadWord(IMMEDIATE_ENUM, payloadOf(uid));
  }
  std::size_t count = 0;
  for (Word rest = fields; isPair(rest); rest = cdr(rest)) {
    count++;
  }
  const Word header = payloadWord(HEADER_RECORD, payloadOf(uid) << RECORD_COUNT_BITS | count);
  Word* const words = wordsAt(allocate(objectBytes(header)));
  words[0] = header;
  words[1] = 0;
  for (Word* field = words + 1; isPair(fields); fields = cdr(fields)) {
    *field++ = car(fields);
  }
  rememberFields(words + 1, count);
  return addressOf(words) | TAG_OBJECT;
}

void splisp_keep_alive(Word) {}

Word splisp_change_locks(Word object, Word change) {
  auto& locks = runtime().locks;
  const auto entry = locks.try_emplace(object, 0).first;
  const std::int64_t count = entry->second += fixnumValue(change);
  if (count <= 0) {
    locks.erase(entry);
  }
  return makeFixnum(count);
}
}

}  // namespace splisp
