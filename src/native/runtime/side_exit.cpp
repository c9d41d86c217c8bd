// Hands the live values of one version of a function over to another: see src/emit/side-exits.ts.
#include <alloca.h>

#include <cstdarg>

#include "generated/runtime.h"
#include "runtime/allocate.h"

namespace splisp {

Word splisp_make_integer(Word bits, Word isSigned) {
  const auto value = static_cast<std::int64_t>(bits);
  if ((isSigned || value >= 0) && fitsFixnum(value)) {
    return makeFixnum(value);
  }
  const bool isNegative = isSigned && value < 0;
  const Word bignum = allocateRaw(payloadWord(HEADER_BIGNUM, 2 + isNegative));
  *contentsOf<Word>(bignum) = isNegative ? -bits : bits;
  return bignum;
}

/// Leaves the values in `splisp_arguments`, all tagged, and gives the code that takes them from
/// there.
Word splisp_side_exit(Word* sideExit, ...) {
  const std::size_t count = sideExit[SIDE_EXIT_COUNT];
  // On the stack, the values stay alive and in place while numbers are boxed.
  auto* values = static_cast<Word*>(alloca(count * WORD_BYTES));
  std::va_list passed;
  va_start(passed, sideExit);
  for (std::size_t index = 0; index < count; ++index) {
    values[index] = va_arg(passed, Word);
  }
  va_end(passed);

  const auto* passing = reinterpret_cast<const std::uint8_t*>(sideExit + SIDE_EXIT_WORDS);
  for (std::size_t index = 0; index < count; ++index) {
    if (passing[index] == PASSED_FLOAT) {
      double number;
      std::memcpy(&number, &values[index], sizeof number);
      values[index] = makeFloat(number);
    } else if (passing[index] != PASSED_TAGGED) {
      values[index] = splisp_make_integer(values[index], passing[index] == PASSED_SIGNED);
    }
  }
  std::copy_n(values, count, splisp_arguments);

  if (static_cast<std::int64_t>(--sideExit[SIDE_EXIT_PASSES_LEFT]) < 0) {
    splisp_compile(addressOf(sideExit));
  }
  return sideExit[SIDE_EXIT_CODE];
}

}  // namespace splisp
