#include "runtime/stack_space.h"

#include <algorithm>

#include "generated/runtime.h"

namespace splisp {
namespace {

constexpr std::size_t SMALLEST_BYTES = 64 * KIB;
constexpr std::size_t RESERVE_BYTES = 1 * MIB;
/// GMP keeps its temporaries on the stack.
constexpr std::size_t NATIVE_BYTES = 1 * MIB;
constexpr std::size_t GUARD_BYTES = 1 * MIB;
constexpr std::size_t OVERHEAD_BYTES = RESERVE_BYTES + NATIVE_BYTES + GUARD_BYTES;

/// The part that stays in memory between runs.
constexpr std::size_t KEPT_BYTES = 16 * KIB;

constexpr Address ALWAYS_EXCEEDED = ~Address{0};

}  // namespace

StackSpace::StackSpace() : reserved(reserveShare(32 * GIB, ADDRESS_SPACE_STACK)) {
  // Most programs stay within the first few small pages.
  preferHugePages({reserved.start, top() - HUGE_PAGE_BYTES});
  resize(DEFAULT_BYTES);
}

void StackSpace::resize(std::size_t bytes) {
  // Beyond the machine's memory, the kernel would end the process before the limit was reached.
  const std::size_t largest = std::min(reserved.size() - OVERHEAD_BYTES, physicalMemory() / 2);
  normalLimit = top() - roundDown(std::clamp(bytes, SMALLEST_BYTES, largest), PAGE_BYTES);
  platform::setAccess(guard, platform::Access::data);
  guard = {normalLimit - OVERHEAD_BYTES, normalLimit - OVERHEAD_BYTES + GUARD_BYTES};
  platform::setAccess(guard, platform::Access::none);
  publishLimit();
}

bool StackSpace::openReserve() {
  const bool wasOpen = reserveOpen;
  setReserveOpen(true);
  return !wasOpen;
}

void StackSpace::setReserveOpen(bool open) {
  reserveOpen = open;
  publishLimit();
}

void StackSpace::interrupt() {
  interrupted = 1;
  splisp_stack_limit = ALWAYS_EXCEEDED;
}

bool StackSpace::takeInterrupt() {
  if (!isInterrupted()) {
    return false;
  }
  interrupted = 0;
  publishLimit();
  return true;
}

void StackSpace::publishLimit() {
  // In this order, an interrupt that arrives in between is not lost.
  splisp_stack_limit = normalLimit - (reserveOpen ? RESERVE_BYTES : 0);
  if (isInterrupted()) {
    splisp_stack_limit = ALWAYS_EXCEEDED;
  }
}

void StackSpace::clear() {
  Word* const kept = wordsAt(top() - KEPT_BYTES);
  // A run that left nothing on the last page that is kept needs no system call.
  if (std::any_of(kept, kept + PAGE_BYTES / WORD_BYTES, [](Word word) { return word != 0; })) {
    release({reserved.start, top() - KEPT_BYTES});
  }
  std::memset(kept, 0, KEPT_BYTES);
}

}  // namespace splisp
