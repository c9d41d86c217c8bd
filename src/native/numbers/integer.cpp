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

void requireRoomForLimbs(std::size_t limbs) {
  if (limbs > MAXIMUM_LIMBS) {
    outOfMemory();
  }
  if (limbs > ORDINARY_LIMBS) {
    requireRoom(limbs * sizeof(mp_limb_t) * WORKING_FACTOR);
  }
}

mpz_ptr scratchInteger() {
  static mpz_t scratch;
  [[maybe_unused]] static const bool isReady = (mpz_init(scratch), true);
  return scratch;
}

bool calculateResultInChild(std::size_t limbs, const std::function<void(mpz_ptr)>& compute) {
  const mpz_ptr result = scratchInteger();
  // This process needs only to hold the result twice, which is far less than to work it out.
  requireWorkingMemory(limbs / 4);
  // The first word is the number of limbs, with the result's sign.
  const auto produce = [&](void* memory) {
    compute(result);
    const auto words = static_cast<mp_limb_t*>(memory);
    words[0] = mpz_size(result) * mpz_sgn(result);
    std::copy_n(mpz_limbs_read(result), mpz_size(result), words + 1);
  };
  const auto consume = [&](const void* memory) {
    const auto words = static_cast<const mp_limb_t*>(memory);
    mpz_t view;
    mpz_set(result, mpz_roinit_n(view, words + 1, static_cast<mp_size_t>(words[0])));
  };
  return calculateInChild((1 + limbs) * sizeof(mp_limb_t), produce, consume);
}

Word keepResult() {
  const mpz_ptr result = scratchInteger();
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
