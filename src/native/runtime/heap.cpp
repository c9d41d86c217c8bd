#include "runtime/heap.h"

#include <chrono>

#include "generated/runtime.h"
#include "runtime/major_collector.h"

namespace splisp {
namespace {

/// Address space is reserved generously, as holes can be too small to use.
constexpr std::size_t RESERVATION_PER_LIMIT = 4;

/// A collection cannot fail, so this much address space is kept for the next few. In a small
/// reservation the limit is low, and the nursery is an eighth of that.
std::size_t marginOf(Range reserved) {
  return std::min(8 * LARGEST_NURSERY_BYTES, reserved.size() / RESERVATION_PER_LIMIT);
}

/// Under stress, how many collections there are to each of these rarer events.
constexpr std::size_t STRESS_MAJOR_INTERVAL = 23;
constexpr std::size_t STRESS_RETIREMENT_INTERVAL = 67;
constexpr std::size_t STRESS_WHOLESALE_INTERVAL = 101;

/// How far past the limit a program may get, so that it can handle the error and drop its data.
std::size_t graceFor(std::size_t limit) { return std::max(limit / 16, 1 * MIB); }

}  // namespace

Heap::Heap()
    : generations(reserveShare(std::max(4 * GIB, RESERVATION_PER_LIMIT * physicalMemory()),
                               ADDRESS_SPACE_HEAP),
                  nurseryCapacity()) {
  generations.nursery.open(SMALLEST_NURSERY_BYTES);
}

void Heap::configure(std::size_t maximumBytes, std::size_t interval) {
  limitBytes = std::min(maximumBytes, generations.old.reserved.size() / RESERVATION_PER_LIMIT);
  collectEvery = allocationsUntilStress = interval;
  splisp_heap_limit = splisp_heap_next;
}

std::size_t Heap::nurseryCapacity() const {
  const std::size_t share = collectEvery > 0 ? 0 : roundDown(limitBytes / 8, MIB);
  return std::clamp(share, SMALLEST_NURSERY_BYTES, LARGEST_NURSERY_BYTES);
}

bool Heap::makeRoom(std::size_t bytes) {
  if (collectEvery == 0) {
    return generations.nursery.makeRoom(bytes);
  }
  if (allocationsUntilStress == 0 || !generations.nursery.makeRoom(bytes)) {
    return false;
  }
  allocationsUntilStress--;
  splisp_heap_limit = splisp_heap_next + bytes;
  return true;
}

Address Heap::allocateOld(std::size_t bytes) {
  totals.allocatedBytes += bytes;
  return generations.old.allocate(bytes);
}

bool Heap::hasRoomFor(std::size_t bytes) const {
  const std::size_t ceiling = std::max(limitBytes, policy.liveBytes() + graceFor(limitBytes));
  return bytes <= limitBytes && generations.old.usedBytes() + bytes <= ceiling &&
         bytes + marginOf(generations.old.reserved) <= generations.old.untouchedBytes();
}

bool Heap::isMajorDue(std::size_t bytes) const {
  return !hasRoomFor(bytes) || policy.isOverBudget(generations.old.usedBytes() + bytes);
}

std::size_t Heap::fixInPlace(Address object) {
  if (isYoung(object)) {
    generations.nursery.anchor(object);
  }
  return object - generations.old.reserved.start;
}

void Heap::shrink(Address newEnd, Address oldEnd) {
  if (isYoung(newEnd - WORD_BYTES)) {
    generations.nursery.shrink(newEnd, oldEnd);
  }
}

Heap::Fullness Heap::collectOld(const Roots& roots) {
  const bool wasStale = policy.isStale(generations.old.usedBytes());
  const std::size_t liveBytes = collectMajor(generations, roots, collectEvery > 0);
  totals.majorCollections++;
  collectionsUntilStress = STRESS_MAJOR_INTERVAL + liveBytes / (16 * KIB);
  policy.noteMajor(liveBytes, roots.stack.size() + roots.settling.size() + roots.settled.size(),
                   wasStale);
  generations.old.trim(policy.neededBytes() + (liveBytes - generations.old.usedBytes()));

  if (liveBytes > limitBytes + 4 * graceFor(limitBytes) + generations.nursery.size() ||
      generations.old.untouchedBytes() < marginOf(generations.old.reserved)) {
    return Fullness::hopeless;
  }
  return liveBytes > limitBytes ? Fullness::full : Fullness::roomy;
}

void Heap::reopenNursery(bool wasFull, bool wasFragmented, std::size_t wantedBytes) {
  Nursery& nursery = generations.nursery;
  nursery.open(wasFull ? policy.nextSize(nursery) : nursery.size());
  if (wasFragmented || !nursery.hasGapFor(wantedBytes) || policy.shouldRetire(nursery) ||
      nursery.range().size() != nurseryCapacity() ||
      (collectEvery > 0 && totals.collections % STRESS_RETIREMENT_INTERVAL == 0)) {
    policy.noteRetirement(nursery);
    generations.forgetPointersToYoung();
    nursery.retire(nurseryCapacity());
  }
}

bool Heap::isMajorWanted() {
  return isMajorDue(0) || policy.isStale(generations.old.usedBytes()) ||
         (collectEvery > 0 ? collectionsUntilStress-- == 0 : policy.suspectsNepotism());
}

bool Heap::promotesWhole(bool wasFull) const {
  if (collectEvery > 0) {
    return totals.collections % STRESS_WHOLESALE_INTERVAL == 0;
  }
  return wasFull && policy.expectsSurvival() && generations.old.canLendCheaply(nurseryCapacity());
}

void Heap::promoteWhole() {
  policy.noteWholesale();
  generations.forgetPointersToYoung();
  generations.nursery.retireWhole(nurseryCapacity());
}

Heap::Fullness Heap::collect(const Roots& roots, bool major, std::size_t wantedBytes) {
  const auto started = std::chrono::steady_clock::now();
  const std::size_t allocated = generations.nursery.allocatedBytes();
  totals.allocatedBytes += allocated;
  totals.collections++;
  policy.noteAllocation(allocated);
  allocationsUntilStress = collectEvery;

  const bool wasFull = wantedBytes > 0 && collectEvery == 0;
  const Fullness fullness = major ? collectOld(roots) : Fullness::roomy;
  // After a sweep, dead young objects may point to what was freed, and must not be kept.
  if (!major && promotesWhole(wasFull)) {
    promoteWhole();
  } else {
    policy.noteMinor(minorCollector.collect(roots, collectEvery > 0), allocated, major);
    reopenNursery(wasFull, wasFull && allocated < generations.nursery.size() / 4, wantedBytes);
  }

  const auto elapsed = std::chrono::steady_clock::now() - started;
  totals.collectionMilliseconds += std::chrono::duration<double, std::milli>(elapsed).count();
  return fullness;
}

HeapStatistics Heap::statistics() const {
  HeapStatistics statistics = totals;
  statistics.allocatedBytes += generations.nursery.allocatedBytes();
  statistics.liveBytes = generations.old.usedBytes();
  return statistics;
}

}  // namespace splisp
