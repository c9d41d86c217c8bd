// Calls of GMP that Ctrl-C can stop, and that cannot take the process down.
//
// GMP never polls, one call can take minutes, and its manual forbids leaving a call by a jump, even
// when memory runs out. So a long call is made in a child process, which may be killed or may die.
// A short one is made in place, once its working memory is known to be there.
#pragma once

#include <gmp.h>

#include <algorithm>
#include <cstddef>
#include <functional>

namespace splisp {

/// Rough times in nanoseconds, for operands of so many limbs.
namespace cost {

inline double product(double left, double right) {
  // Beyond this size, GMP's methods take about the same time for each limb.
  constexpr double SUBQUADRATIC_LIMBS = 256;
  return std::max(left, right) * std::min({left, right, SUBQUADRATIC_LIMBS}) / 2;
}

inline double division(double dividend, double divisor) {
  return 3 * product(std::max(dividend - divisor, 1.0), divisor);
}

inline double gcd(double left, double right) {
  const double smaller = std::min(left, right);
  return division(std::max(left, right), smaller) + 50 * product(smaller, smaller);
}

inline double conversion(double limbs) { return 15 * product(limbs, limbs); }

/// A call that takes longer than this is made in a child process.
inline constexpr double LONG = 2e8;

}  // namespace cost

/// Raises `out of memory` unless GMP could work on numbers of this many limbs in this process.
void requireWorkingMemory(std::size_t limbs);

/// Has `produce` fill up to `bytes` of memory in a child process, and `consume` read them in this
/// one. False if no child could be started. It ends the run on Ctrl-C, and raises `out of memory`
/// if the child dies.
bool calculateInChild(std::size_t bytes, const std::function<void(void*)>& produce,
                      const std::function<void(const void*)>& consume);

}  // namespace splisp
