// The runtime's side of calls to C and back: platform/foreign.h has the other.
#pragma once

#include <optional>

#include "platform/foreign.h"
#include "platform/signals.h"
#include "runtime/pages.h"

namespace splisp {

/// How far calls to C and back have nested. A run that ends puts back the one that it found.
struct ForeignLevel {
  Address stack = 0;
  Callback* callback = nullptr;
};

ForeignLevel foreignLevel();
void restoreForeignLevel(ForeignLevel level);

/// Those of the C that is waiting for callbacks. Lisp's registers are saved somewhere in them.
Range foreignFrames();

/// The last frame on Lisp's stack, if this stack pointer is that of C. Otherwise 0.
Address frameThatCalledC(Address stackPointer);

/// The stub through which compiled code calls the C function of this name. It may be asked for
/// before `%foreign-stub` has said where that function is.
Address foreignStub(Word name, std::size_t stackWords);

/// If C was running, these give a way to leave it: by raising an error, or by ending the run.
std::optional<platform::Recovery> recoverFromForeignFault(const platform::Signal& signal);
std::optional<platform::Recovery> abandonForeignCall(const platform::Signal& signal);

/// Gives `work(argument)`. If that faults, an error is raised in the name of `culprit`.
Word guarded(const char32_t* culprit, Word (*work)(Word), Word argument);

template <typename Work>
Word guarded(const char32_t* culprit, Work work) {
  const auto run = [](Word address) -> Word { return (*reinterpret_cast<Work*>(address))(); };
  return guarded(culprit, run, addressOf(&work));
}

/// Between a number and its bits, as the `MACHINE_TYPE` of this index has them.
Word numberFromBits(Word type, Word bits);
Word bitsOfNumber(Word type, Word number);

/// A new bytevector of the bytes before the first zero.
Word bytevectorOf(const char* text);

}  // namespace splisp
