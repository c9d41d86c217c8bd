#include "runtime/heap.h"

#include <chrono>

#include "runtime/major_collector.h"
#include "runtime/state.h"

namespace splisp {
namespace {

/// While little survives, the nursery fits in the second-level cache.
constexpr std::size_t SMALLEST_NURSERY_BYTES = 512 * KIB;
constexpr std::size_t LARGEST_NURSERY_BYTES = 32 * MIB;
constexpr std::size_t SMALLEST_BUDGET_BYTES = 16 * MIB;

/// Address space is reserved generously, as holes can be too small to use.
constexpr std::size_t RESERVATION_PER_LIMIT = 4;
constexpr std::size_t SMALLEST_RESERVATION_BYTES = 512 * MIB;
/// A collection cannot fail, so this much address space is kept for the next few.
constexpr std::size_t MARGIN_BYTES = 8 * LARGEST_NURSERY_BYTES;

/// Under stress, how many collections there are to each major one at least, and to each retirement.
constexpr std::size_t STRESS_MAJOR_INTERVAL = 11;
constexpr std::size_t STRESS_RETIREMENT_INTERVAL = 37;

/// How far past the limit a program may get, so that it can handle the error and drop its data.
std::size_t graceFor(std::size_t limit) { return std::max(limit / 16, 1 * MIB); }

}  // namespace

Heap::Heap()
    : generations(reserve(std::max(4 * GIB, RESERVATION_PER_LIMIT * physicalMemory()),
                          SMALLEST_RESERVATION_BYTES),
                  nurseryCapacity()),
      budgetBytes(SMALLEST_BUDGET_BYTES) {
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
  const std::size_t ceiling = std::max(limitBytes, survivingBytes + graceFor(limitBytes));
  return bytes <= limitBytes && generations.old.usedBytes() + bytes <= ceiling &&
         bytes + MARGIN_BYTES <= generations.old.untouchedBytes();
}

bool Heap::isMajorDue(std::size_t bytes) const {
  return !hasRoomFor(bytes) ||
         generations.old.usedBytes() + retiredBytes + bytes > survivingBytes + budgetBytes;
}

void Heap::noteStack(Address stack) {
  if (isYoung(stack)) {
    minorCollector.noteYoungStack();
  } else {
    generations.newOldStacks.push_back(stack);
  }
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

/// A larger nursery misses the cache, but gives objects longer to die and roots fewer scans.
std::size_t Heap::nextNurserySize(const MinorReport& report) const {
  const std::size_t size = generations.nursery.size();
  const std::size_t work = report.promoted + report.carried / 2 + report.scanned / 8;
  if (work > size / 24) {
    return size * 4;
  }
  if (work < SMALLEST_NURSERY_BYTES / 48) {
    return SMALLEST_NURSERY_BYTES;
  }
  return work < size / 192 ? std::max(size / 2, SMALLEST_NURSERY_BYTES) : size;
}

/// Residents are worth keeping young until they crowd the nursery, or have cost as much as moving
/// it.
bool Heap::shouldRetire(const MinorReport& report) {
  const Nursery& nursery = generations.nursery;
  carriedBytes += report.carried;
  return nursery.range().size() != nurseryCapacity() ||
         nursery.residentCount() > nursery.size() / 128 || carriedBytes > 8 * nursery.size() ||
         (collectEvery > 0 && totals.collections % STRESS_RETIREMENT_INTERVAL == 0);
}

void Heap::retireNursery() {
  retiredBytes += generations.nursery.size();
  carriedBytes = 0;
  // What these fields point to is about to be old.
  generations.remembered.drain([](Address) {});
  generations.nursery.retire(nurseryCapacity());
}

Heap::Fullness Heap::collectOld(const Roots& roots) {
  collectMajor(generations, roots, collectEvery > 0);
  totals.majorCollections++;
  survivingBytes = generations.old.usedBytes();
  retiredBytes = 0;
  collectionsUntilStress = STRESS_MAJOR_INTERVAL + survivingBytes / (16 * KIB);

  // The next major collection costs what this one traced, and waits for as much allocation.
  const std::size_t traced = survivingBytes + roots.settling.size() + roots.settled.size();
  const std::size_t lastBudget = budgetBytes;
  budgetBytes = std::max(SMALLEST_BUDGET_BYTES, traced);
  generations.old.trim(std::max(budgetBytes, lastBudget / 2) + generations.nursery.size());

  if (survivingBytes > limitBytes + 4 * graceFor(limitBytes) ||
      generations.old.untouchedBytes() < MARGIN_BYTES) {
    return Fullness::hopeless;
  }
  return survivingBytes > limitBytes ? Fullness::full : Fullness::roomy;
}

Heap::Fullness Heap::collect(const Roots& roots, bool major, std::size_t wantedBytes) {
  const auto started = std::chrono::steady_clock::now();
  Nursery& nursery = generations.nursery;
  const std::size_t allocated = nursery.allocatedBytes();
  totals.allocatedBytes += allocated;
  totals.collections++;
  const bool isStressed = collectEvery > 0;
  const bool wasFull = wantedBytes > 0 && !isStressed;
  const bool wasFragmented = wasFull && allocated < nursery.size() / 4;

  const MinorReport report = minorCollector.collect(roots, isStressed);
  Fullness fullness = Fullness::roomy;
  if (major || isMajorDue(0) || (isStressed && collectionsUntilStress-- == 0)) {
    fullness = collectOld(roots);
  }

  nursery.open(wasFull ? nextNurserySize(report) : nursery.size());
  if (shouldRetire(report) || wasFragmented || !nursery.hasGapFor(wantedBytes)) {
    retireNursery();
  }
  allocationsUntilStress = collectEvery;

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
