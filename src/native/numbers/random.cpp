// The source of the library's random numbers.
#include <random>

#include "generated/primitives.h"
#include "runtime/value.h"

namespace splisp {

namespace {

std::mt19937_64& generator() {
  static std::mt19937_64 instance(std::random_device{}());
  return instance;
}

}  // namespace

Word splisp_random_bits() {
  return makeFixnum(static_cast<std::int64_t>(generator()() & FIXNUM_MAXIMUM));
}

void splisp_random_seed(Word seed) { generator().seed(seed); }

}  // namespace splisp
