// Arithmetic on integers of any size.
#include <cmath>
#include <numeric>

#include "generated/primitives.h"
#include "numbers/integer.h"
#include "runtime/allocate.h"

namespace splisp {

namespace {

using Operator = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

double negligible(double, double) { return 0; }

/// For an operator whose result is at most one limb longer than its longer operand.
Word operate(Operator compute, Word left, Word right, double (*time)(double, double) = negligible) {
  const Integer a(left), b(right);
  return calculate(std::max(a.limbs(), b.limbs()) + 1, time(a.limbs(), b.limbs()), compute, a, b);
}

bool areFixnums(Word left, Word right) { return isFixnum(left | right); }

}  // namespace

Word splisp_integer_add(Word left, Word right) { return operate(mpz_add, left, right); }
Word splisp_integer_subtract(Word left, Word right) { return operate(mpz_sub, left, right); }

Word splisp_integer_multiply(Word left, Word right) {
  std::int64_t tagged = 0;
  if (areFixnums(left, right) &&
      !__builtin_mul_overflow(static_cast<std::int64_t>(left), fixnumValue(right), &tagged)) {
    return static_cast<Word>(tagged);
  }
  const Integer a(left), b(right);
  return calculate(a.limbs() + b.limbs(), cost::product(a.limbs(), b.limbs()), mpz_mul, a, b);
}

Word splisp_integer_quotient(Word dividend, Word divisor) {
  // The least fixnum over -1 is the one quotient of fixnums that is not a fixnum.
  if (areFixnums(dividend, divisor) && fixnumValue(divisor) != -1) {
    return makeFixnum(fixnumValue(dividend) / fixnumValue(divisor));
  }
  return operate(mpz_tdiv_q, dividend, divisor, cost::division);
}

Word splisp_integer_remainder(Word dividend, Word divisor) {
  if (areFixnums(dividend, divisor)) {
    return makeFixnum(fixnumValue(dividend) % fixnumValue(divisor));
  }
  return operate(mpz_tdiv_r, dividend, divisor, cost::division);
}

Word splisp_integer_modulo(Word dividend, Word divisor) {
  if (areFixnums(dividend, divisor)) {
    const std::int64_t modulus = fixnumValue(divisor);
    const std::int64_t rest = fixnumValue(dividend) % modulus;
    return makeFixnum(rest != 0 && (rest ^ modulus) < 0 ? rest + modulus : rest);
  }
  return operate(mpz_fdiv_r, dividend, divisor, cost::division);
}

Word splisp_integer_gcd(Word left, Word right) {
  if (!areFixnums(left, right) || left == 0 || right == 0) {
    return operate(mpz_gcd, left, right, cost::gcd);
  }
  const std::int64_t a = std::abs(fixnumValue(left));
  const std::int64_t b = std::abs(fixnumValue(right));
  // One step of Euclid's brings the two to one size, where the binary method is quick.
  const std::int64_t smaller = std::min(a, b);
  const std::int64_t divisor = std::gcd(smaller, std::max(a, b) % smaller);
  return fitsFixnum(divisor) ? makeFixnum(divisor) : operate(mpz_gcd, left, right, cost::gcd);
}

Word splisp_integer_power(Word base, Word power) {
  const Integer factor(base);
  const std::int64_t count = fixnumValue(power);
  long doublings = 0;
  const double fraction = std::abs(mpz_get_d_2exp(&doublings, factor));
  const double bitsEach = factor.sign() == 0 ? 0 : doublings + std::log2(fraction);
  const double limbs = bitsEach * static_cast<double>(count) / GMP_NUMB_BITS + 2;
  return calculate(static_cast<std::size_t>(std::min(limbs, 0x1p60)), cost::product(limbs, limbs),
                   mpz_pow_ui, factor, static_cast<unsigned long>(count));
}

void splisp_integer_require_room(Word bits) {
  requireRoomForLimbs(static_cast<std::size_t>(fixnumValue(bits)) / GMP_NUMB_BITS);
}

Word splisp_integer_sqrt(Word square) {
  const Integer operand(square);
  const std::size_t limbs = operand.limbs();
  return calculate(limbs, cost::division(limbs, limbs / 2), mpz_sqrt, operand);
}

Word splisp_integer_compare(Word left, Word right) {
  const int order = mpz_cmp(Integer(left), Integer(right));
  return makeFixnum((order > 0) - (order < 0));
}

Word splisp_integer_and(Word left, Word right) { return operate(mpz_and, left, right); }
Word splisp_integer_or(Word left, Word right) { return operate(mpz_ior, left, right); }
Word splisp_integer_xor(Word left, Word right) { return operate(mpz_xor, left, right); }

Word splisp_integer_shift(Word value, Word count) {
  const Integer operand(value);
  if (operand.sign() == 0) {
    return value;
  }
  const bool leftwards = fixnumValue(count) > 0;
  const auto places = static_cast<mp_bitcnt_t>(std::abs(fixnumValue(count)));
  const std::size_t limbs = operand.limbs() + (leftwards ? places / GMP_NUMB_BITS : 0) + 1;
  return calculate(limbs, 0, leftwards ? mpz_mul_2exp : mpz_fdiv_q_2exp, operand, places);
}

Word splisp_integer_bit_length(Word value) {
  return makeFixnum(static_cast<std::int64_t>(Integer(value).bits()));
}

Word splisp_integer_bit_count(Word value) {
  return makeFixnum(static_cast<std::int64_t>(mpz_popcount(Integer(value))));
}

}  // namespace splisp
