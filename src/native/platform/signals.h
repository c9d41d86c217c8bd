// Ctrl-C and memory faults. Each `catch` lasts until its `release`, which puts back the handler
// that the process had before.
#pragma once

#include <cstdint>
#include <optional>

namespace splisp::platform {

/// `handler` runs inside a signal handler, and a system call that was blocked returns early.
/// With `passesOn`, the first interrupt then goes to the earlier handler too, as do all later ones.
void catchInterrupts(void (*handler)(), bool passesOn);
void releaseInterrupts();

/// Where a thread goes on after a fault: in a call that never returns, as the outermost frame.
struct Recovery {
  void (*function)();
  std::uintptr_t stackTop;
};

/// `handler` hears of each bad address that is touched, even when the calling thread's stack is
/// used up. A fault for which it gives nothing goes to the earlier handler.
void catchFaults(std::optional<Recovery> (*handler)(std::uintptr_t address));
void releaseFaults();

}  // namespace splisp::platform
