// Calls to C and back, in the system's calling convention. Each processor's folder has them in
// foreign_entries.S and foreign.cpp.
//
// C runs on a stack of its own. So the collector and continuations, which walk and copy Lisp's
// stack, never meet a frame without a frame pointer, or one that others point into.
#pragma once

#include <cstddef>

#include "generated/constants.h"
#include "platform/context.h"

namespace splisp {

/// foreign_entries.S knows the layouts of these three.
struct ForeignFunction {
  Address address;
  /// How many words of its arguments do not fit in registers.
  std::size_t stackWords;
  /// A symbol.
  Word name;
};

/// A call of C that is in progress. It lies just below `splisp_foreign_stack`.
struct ForeignCall {
  const ForeignFunction* function;
  /// The last frame on Lisp's stack.
  Address frame;
};

/// A call from C that is in progress, as it lies on C's stack.
struct Callback {
  Word integers[C_REGISTERS_INTEGERS];
  Word floats[C_REGISTERS_FLOATS];
  /// Of the stub that was called.
  Word token;
  Word result;
  Context context;

  const Word* stackArguments() const { return reinterpret_cast<const Word*>(this + 1); }
};

namespace platform {
inline constexpr std::size_t STUB_BYTES = 16;

/// Writes code that jumps to one of the two entries below, and tells it the token.
void writeStub(Address stub, void (*entry)(), Word token);
}  // namespace platform

#pragma GCC visibility push(hidden)
extern "C" {

/// Where the next call of C starts its frames.
extern Address splisp_foreign_stack;

/// After each call of C, the value of `*splisp_errno_place` goes to `splisp_foreign_errno_value`.
extern int* splisp_errno_place;
extern int splisp_foreign_errno_value;

/// If this is set when C returns, `splisp_take_detour` is called in place of returning.
extern bool splisp_is_detour_due;
[[noreturn]] void splisp_take_detour();

/// The token is a `ForeignFunction`, which gets the arguments as they are.
void splisp_foreign_entry();

/// Makes a `Callback`. If `splisp_accept_callback` gives a frame, it calls `splisp_run_callback`
/// on Lisp's stack, as if from that frame.
void splisp_callback_entry();
Address splisp_accept_callback(const Callback* callback);
void splisp_run_callback(Callback* callback);
}
#pragma GCC visibility pop

}  // namespace splisp
