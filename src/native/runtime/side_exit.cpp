// Hands the live values of one version of a function over to another: see src/emit/side-exits.ts.
#include <alloca.h>

#include <cstdarg>

#include "generated/runtime.h"
#include "runtime/allocate.h"

namespace splisp {

/// Leaves the values in `splisp_arguments`, all tagged, and gives the code that takes them from
/// there.
Word splisp_side_exit(Word* sideExit, ...) {
  const std::size_t count = sideExit[SIDE_EXIT_COUNT];
  // On the stack, the values stay alive and in place while floats are boxed.
  auto* values = static_cast<Word*>(alloca(count * WORD_BYTES));
  std::va_list passed;
  va_start(passed, sideExit);
  for (std::size_t index = 0; index < count; ++index) {
    values[index] = va_arg(passed, Word);
  }
  va_end(passed);

  const auto* isUnboxed = reinterpret_cast<const std::uint8_t*>(sideExit + SIDE_EXIT_WORDS);
  for (std::size_t index = 0; index < count; ++index) {
    if (isUnboxed[index]) {
      double number;
      std::memcpy(&number, &values[index], sizeof number);
      values[index] = makeFloat(number);
    }
  }
  std::copy_n(values, count, splisp_arguments);

  if (static_cast<std::int64_t>(--sideExit[SIDE_EXIT_PASSES_LEFT]) < 0) {
    splisp_compile(addressOf(sideExit));
  }
  return sideExit[SIDE_EXIT_CODE];
}

}  // namespace splisp
