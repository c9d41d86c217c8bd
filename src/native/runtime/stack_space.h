#pragma once

#include <csignal>

#include "runtime/pages.h"

namespace splisp {

/// The memory of the stack that Lisp code runs on, and the limit that the code tests. From the top:
/// room for the program, a reserve for handling its overflow, room for C functions, and a guard.
class StackSpace {
 public:
  static constexpr std::size_t DEFAULT_BYTES = 1 * GIB;

  StackSpace();

  Address top() const { return reserved.end; }
  std::size_t size() const { return top() - normalLimit; }
  void resize(std::size_t bytes);
  bool contains(Address address) const { return reserved.contains(address); }
  bool isInGuard(Address address) const { return guard.contains(address); }

  /// Lets the program use the reserve. False if it is doing so already.
  bool openReserve();
  bool isReserveOpen() const { return reserveOpen; }
  void setReserveOpen(bool open);

  /// Control has jumped to this address.
  void noteJump(Address address) {
    if (reserveOpen && address >= normalLimit) {
      setReserveOpen(false);
    }
  }

  /// Makes the next test of the limit fail. Safe in a signal handler.
  void interrupt();
  bool isInterrupted() const { return interrupted != 0; }
  bool takeInterrupt();
  /// Of a 32-bit word that is not zero while `isInterrupted`, which the compiler polls.
  Address interruptFlag() const { return reinterpret_cast<Address>(&interrupted); }

  /// No frames are left: clears stale pointers from the top, and gives back the rest.
  void clear();

 private:
  void publishLimit();

  const Range reserved;
  Range guard;
  Address normalLimit = 0;
  /// Named for continuations.S.
  [[gnu::visibility("hidden")]] static inline bool reserveOpen asm("splisp_is_reserve_open") =
      false;
  volatile std::sig_atomic_t interrupted = 0;
};

}  // namespace splisp
