#include "numbers/integer.h"

#include "runtime/allocate.h"

namespace splisp {
namespace {

/// Results up to this size are too small to ask the heap about, or to be worth giving back.
constexpr std::size_t ORDINARY_LIMBS = 1 << 15;

/// GMP counts limbs in an `int`, and its algorithms add some of those counts together.
constexpr std::size_t MAXIMUM_LIMBS = 1 << 29;

/// The result, its copy in the heap and GMP's working space, as a multiple of the result.
constexpr std::size_t WORKING_FACTOR = 4;

}  // namespace

mpz_ptr resultOfSize(std::size_t limbs) {
  if (limbs > MAXIMUM_LIMBS) {
    outOfMemory();
  }
  if (limbs > ORDINARY_LIMBS) {
    requireRoom(limbs * sizeof(mp_limb_t) * WORKING_FACTOR);
  }
  return scratchInteger();
}

Word keepResult(mpz_ptr result) {
  const std::size_t limbs = mpz_size(result);
  if (const auto low = static_cast<std::int64_t>(mpz_getlimbn(result, 0)); limbs <= 1 && low >= 0) {
    if (const std::int64_t small = mpz_sgn(result) * low; fitsFixnum(small)) {
      return makeFixnum(small);
    }
  }
  const Word bignum = allocateRaw(payloadWord(HEADER_BIGNUM, limbs * 2 + (mpz_sgn(result) < 0)));
  std::copy_n(mpz_limbs_read(result), limbs, contentsOf<mp_limb_t>(bignum));
  if (limbs > ORDINARY_LIMBS) {
    mpz_realloc2(result, GMP_NUMB_BITS);
  }
  return bignum;
}

}  // namespace splisp
