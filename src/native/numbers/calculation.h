// GMP never polls, and one of its calls can take minutes, so Ctrl-C jumps out of it.
#pragma once

#include <gmp.h>

namespace splisp {

/// While one exists, Ctrl-C ends the run at once, so nothing but a call of GMP may be in its scope.
class Calculation {
 public:
  Calculation();
  ~Calculation();
  Calculation(const Calculation&) = delete;
  Calculation& operator=(const Calculation&) = delete;
};

/// The one integer that GMP owns. Running out of memory leaves an operation without running
/// destructors, so none can have its own.
mpz_ptr scratchInteger();

}  // namespace splisp
