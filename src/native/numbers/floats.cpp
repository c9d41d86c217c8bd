// libm, and conversions between floats and exact numbers.
#include <cmath>
#include <limits>

#include "generated/primitives.h"
#include "numbers/integer.h"

namespace splisp {

namespace {

using Limits = std::numeric_limits<double>;

/// The power of two that is the smallest float.
constexpr long LEAST_PLACE = Limits::min_exponent - Limits::digits;

/// A power of two beyond which scaling any float gives zero or an infinity.
constexpr long SATURATING_SCALE = 2 * (Limits::max_exponent - LEAST_PLACE);

struct Scaled {
  std::uint64_t whole;
  bool hasRemainder;
};

/// |top| / bottom / 2^place, which the caller knows to fit a word.
Scaled divideAt(const Integer& top, const Integer& bottom, long place) {
  requireWorkingMemory(std::max(top.limbs(), bottom.limbs()));
  mpz_t quotient, remainder;
  mpz_inits(quotient, remainder, nullptr);
  if (place < 0) {
    mpz_mul_2exp(remainder, top, static_cast<mp_bitcnt_t>(-place));
    mpz_tdiv_qr(quotient, remainder, remainder, bottom);
  } else {
    mpz_mul_2exp(remainder, bottom, static_cast<mp_bitcnt_t>(place));
    mpz_tdiv_qr(quotient, remainder, top, remainder);
  }
  const Scaled result{mpz_get_ui(quotient), mpz_sgn(remainder) != 0};
  mpz_clears(quotient, remainder, nullptr);
  return result;
}

/// GMP's own conversions truncate. This divides to two or three bits more than the float will keep,
/// and rounds them away once, a tie going to the even neighbour.
double nearestMagnitude(const Integer& top, const Integer& bottom) {
  const long size = static_cast<long>(top.bits()) - static_cast<long>(bottom.bits());
  if (top.sign() == 0 || size < LEAST_PLACE - 2) {
    return 0;
  }
  if (size > Limits::max_exponent) {
    return Limits::infinity();
  }
  const long place = std::max(size - Limits::digits, LEAST_PLACE) - 2;
  const auto [whole, hasRemainder] = divideAt(top, bottom, place);
  const int extraBits = whole >> (Limits::digits + 2) ? 3 : 2;
  const std::uint64_t kept = whole >> extraBits;
  const std::uint64_t dropped = whole - (kept << extraBits);
  const std::uint64_t half = 1U << (extraBits - 1);
  const bool roundsUp = dropped > half || (dropped == half && (hasRemainder || kept % 2 == 1));
  return std::ldexp(static_cast<double>(kept + roundsUp), static_cast<int>(place + extraBits));
}

}  // namespace

double splisp_fraction_to_float(Word numerator, Word denominator) {
  const Integer top(numerator), bottom(denominator);
  const double magnitude = nearestMagnitude(top, bottom);
  return top.sign() < 0 ? -magnitude : magnitude;
}

Word splisp_float_to_integer(double number) {
  return calculate(Limits::max_exponent / GMP_NUMB_BITS, 0, mpz_set_d, number);
}

Word splisp_float_exponent(double number) {
  int exponent = 0;
  std::frexp(number, &exponent);
  return makeFixnum(exponent);
}

double splisp_float_scale(double number, Word power) {
  const long places = std::clamp<long>(fixnumValue(power), -SATURATING_SCALE, SATURATING_SCALE);
  return std::ldexp(number, static_cast<int>(places));
}

double splisp_float_exp(double x) { return std::exp(x); }
double splisp_float_log(double x) { return std::log(x); }
double splisp_float_log2(double x) { return std::log2(x); }
double splisp_float_log10(double x) { return std::log10(x); }
double splisp_float_sin(double x) { return std::sin(x); }
double splisp_float_cos(double x) { return std::cos(x); }
double splisp_float_tan(double x) { return std::tan(x); }
double splisp_float_asin(double x) { return std::asin(x); }
double splisp_float_acos(double x) { return std::acos(x); }
double splisp_float_atan(double x) { return std::atan(x); }
double splisp_float_sinh(double x) { return std::sinh(x); }
double splisp_float_cosh(double x) { return std::cosh(x); }
double splisp_float_tanh(double x) { return std::tanh(x); }
double splisp_float_atan2(double y, double x) { return std::atan2(y, x); }
double splisp_float_power(double x, double y) { return std::pow(x, y); }
double splisp_float_hypot(double x, double y) { return std::hypot(x, y); }
double splisp_float_copy_sign(double x, double y) { return std::copysign(x, y); }

}  // namespace splisp
