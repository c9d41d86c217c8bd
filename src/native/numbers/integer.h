// The heap's integers as GMP sees them.
#pragma once

#include <gmp.h>

#include "numbers/calculation.h"
#include "runtime/value.h"

namespace splisp {

/// A read-only view of a fixnum or a bignum, which shares the bignum's limbs.
class Integer {
 public:
  explicit Integer(Word value) {
    if (isFixnum(value)) {
      const std::int64_t small = fixnumValue(value);
      limb = static_cast<mp_limb_t>(small < 0 ? -small : small);
      view[0] = {0, (small > 0) - (small < 0), &limb};
    } else {
      const Word payload = payloadOf(headerOf(value));
      const int count = static_cast<int>(payload / 2);
      view[0] = {0, payload % 2 ? -count : count, contentsOf<mp_limb_t>(value)};
    }
  }
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;

  operator mpz_srcptr() const { return view; }
  int sign() const { return mpz_sgn(view); }
  std::size_t limbs() const { return mpz_size(view); }
  std::size_t bits() const { return sign() == 0 ? 0 : mpz_sizeinbase(view, 2); }

 private:
  mp_limb_t limb = 0;
  mpz_t view;
};

/// Raises `out of memory` unless the heap has room for a result of this many limbs.
void requireRoomForLimbs(std::size_t limbs);

/// The one integer that GMP owns. Running out of memory leaves an operation without running
/// destructors, so none can have its own.
mpz_ptr scratchInteger();

/// The fixnum or new bignum that equals the scratch integer.
Word keepResult();

/// Leaves the result in the scratch integer. False if no child could be started.
bool calculateResultInChild(std::size_t limbs, const std::function<void(mpz_ptr)>& compute);

/// The result of a function of GMP's, which has at most `limbs` limbs, as has each operand.
template <typename Function, typename... Operands>
Word calculate(std::size_t limbs, double time, Function function, const Operands&... operands) {
  const auto compute = [&](mpz_ptr result) { function(result, operands...); };
  requireRoomForLimbs(limbs);
  if (time <= cost::LONG || !calculateResultInChild(limbs, std::ref(compute))) {
    requireWorkingMemory(limbs);
    compute(scratchInteger());
  }
  return keepResult();
}

}  // namespace splisp
