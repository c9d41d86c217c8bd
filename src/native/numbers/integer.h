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
  bool isOdd() const { return mpz_odd_p(view); }

 private:
  mp_limb_t limb = 0;
  mpz_t view;
};

/// Where GMP is to put a result of at most this many limbs. GMP aborts the process when it runs out
/// of memory, so a size that the heap could not hold is refused here, before the work starts.
mpz_ptr resultOfSize(std::size_t limbs);

/// Calls a function of GMP's, which Ctrl-C may cut short.
template <typename Function, typename... Operands>
void calculate(Function function, const Operands&... operands) {
  const Calculation calculation;
  function(operands...);
}

/// The fixnum or new bignum that equals what `resultOfSize` gave.
Word keepResult(mpz_ptr result);

}  // namespace splisp
