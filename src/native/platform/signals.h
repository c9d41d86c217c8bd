// Ctrl-C and faults. Each `catch` lasts until its `release`, which puts back the handler that the
// process had before.
#pragma once

#include <cstdint>
#include <optional>

namespace splisp::platform {

struct Signal {
  /// Such as "a segmentation fault".
  const char* description;
  bool isAboutMemory;
  /// The bad address that was touched.
  std::uintptr_t address;
  /// Of the thread that it stopped.
  std::uintptr_t stackPointer;
};

/// Where a thread goes on after a signal: in a call that never returns.
struct Recovery {
  void (*function)();
  std::uintptr_t stackTop;
  /// The frame that it seems to be called from, or zero if it is the outermost.
  std::uintptr_t frame;
};

/// It runs inside a signal handler, even when the calling thread's stack is used up.
using SignalHandler = std::optional<Recovery> (*)(const Signal& signal);

/// A system call that was blocked returns early. With `passesOn`, the first interrupt then goes to
/// the earlier handler too, as do all later ones.
void catchInterrupts(SignalHandler handler, bool passesOn);
void releaseInterrupts();

/// Of bad addresses. A fault for which `handler` gives nothing goes to the earlier handler.
void catchFaults(SignalHandler handler);
void releaseFaults();

/// Likewise and for good, of the other ways in which C can crash, `abort` among them. It may
/// be called again, to take the signals back.
void catchCrashes(SignalHandler handler);

}  // namespace splisp::platform
