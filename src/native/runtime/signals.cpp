#include "runtime/signals.h"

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

std::optional<platform::Recovery> recoverFromFault(Address address) {
  const StackSpace& space = runtime().stackSpace;
  if (!space.isInGuard(address)) {
    return std::nullopt;
  }
  return platform::Recovery{failAfterFault, space.top()};
}

}  // namespace

void watchInterrupts(bool isShared) {
  if (interruptWatchers++ == 0) {
    platform::catchInterrupts([] { runtime().stackSpace.interrupt(); }, isShared);
  }
}

void unwatchInterrupts() {
  if (interruptWatchers > 0 && --interruptWatchers == 0) {
    platform::releaseInterrupts();
  }
}

void watchStackGuard() {
  if (guardWatchers++ == 0) {
    platform::catchFaults(recoverFromFault);
  }
}

void unwatchStackGuard() {
  if (--guardWatchers == 0) {
    platform::releaseFaults();
  }
}

}  // namespace splisp
