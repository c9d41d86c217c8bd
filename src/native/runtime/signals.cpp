#include "runtime/signals.h"

#include "foreign/foreign.h"
#include "platform/signals.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

std::size_t interruptWatchers = 0;
std::size_t guardWatchers = 0;

void failAfterFault() {
  runtime().stack.reset();
  runtime().runs.fail(STACK_EXHAUSTED);
}

std::optional<platform::Recovery> recoverFromFault(const platform::Signal& signal) {
  const StackSpace& space = runtime().stackSpace;
  if (!space.isInGuard(signal.address)) {
    return recoverFromForeignFault(signal);
  }
  return platform::Recovery{failAfterFault, space.top(), 0};
}

/// C does not poll, so a second interrupt takes control away from it.
std::optional<platform::Recovery> interrupt(const platform::Signal& signal) {
  StackSpace& space = runtime().stackSpace;
  const bool isSecond = space.isInterrupted();
  space.interrupt();
  return isSecond ? abandonForeignCall(signal) : std::nullopt;
}

}  // namespace

void watchInterrupts(bool isShared) {
  if (interruptWatchers++ == 0) {
    platform::catchInterrupts(interrupt, isShared);
  }
}

void unwatchInterrupts() {
  if (interruptWatchers > 0 && --interruptWatchers == 0) {
    platform::releaseInterrupts();
  }
}

void watchCrashes() { platform::catchCrashes(recoverFromForeignFault); }

void watchStackGuard() {
  if (guardWatchers++ == 0) {
    platform::catchFaults(recoverFromFault);
  }
}

bool isStackGuardWatched() { return guardWatchers > 0; }

void unwatchStackGuard() {
  if (--guardWatchers == 0) {
    platform::releaseFaults();
  }
}

}  // namespace splisp
