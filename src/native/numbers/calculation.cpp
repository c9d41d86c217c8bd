#include "numbers/calculation.h"

#include <cstdlib>

#include "platform/child.h"
#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

/// Less than this is as sure to be there as any other small allocation.
constexpr std::size_t TRIVIAL_LIMBS = 1 << 15;

/// More than GMP's functions take at their peak, as a multiple of their longest number.
constexpr std::size_t PEAK_FACTOR = 12;

void* reallocateOrGiveUp(void* memory, std::size_t, std::size_t bytes) {
  void* const resized = std::realloc(memory, bytes);
  if (resized == nullptr) {
    platform::giveUpInChild();
  }
  return resized;
}

void* allocateOrGiveUp(std::size_t bytes) { return reallocateOrGiveUp(nullptr, 0, bytes); }

}  // namespace

void requireWorkingMemory(std::size_t limbs) {
  if (limbs <= TRIVIAL_LIMBS) {
    return;
  }
  const auto trial = platform::mapLazily(limbs * sizeof(mp_limb_t) * PEAK_FACTOR);
  if (!trial) {
    outOfMemory();
  }
  platform::unmap(*trial);
}

bool calculateInChild(std::size_t bytes, const std::function<void(void*)>& produce,
                      const std::function<void(const void*)>& consume) {
  using platform::ChildOutcome;
  const auto shared = platform::mapShared(bytes);
  if (!shared) {
    outOfMemory();
  }
  void* const memory = wordsAt(shared->start);
  const ChildOutcome outcome = platform::runInChild(
      [&] {
        mp_set_memory_functions(allocateOrGiveUp, reallocateOrGiveUp, nullptr);
        produce(memory);
      },
      [] { return runtime().stackSpace.isInterrupted(); });
  if (outcome == ChildOutcome::finished) {
    consume(memory);
  }
  platform::unmap(*shared);

  if (outcome == ChildOutcome::died) {
    outOfMemory();
  }
  if (outcome == ChildOutcome::cancelled) {
    runtime().stackSpace.takeInterrupt();
    runtime().runs.finish({Outcome::Kind::interrupted, 0});
  }
  return outcome == ChildOutcome::finished;
}

}  // namespace splisp
