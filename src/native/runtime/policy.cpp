#include "runtime/policy.h"

namespace splisp {
namespace {

constexpr std::size_t COLLECTIONS_PER_MEASUREMENT = 32;

/// What even the smallest major collection costs, as bytes traced would.
constexpr std::size_t MAJOR_OVERHEAD_BYTES = 64 * KIB;

}  // namespace

/// The usual case is a stream or a queue: once one cell is old, it holds on to every later one.
bool Policy::suspectsNepotism() const {
  const std::size_t majorCost = live + MAJOR_OVERHEAD_BYTES;
  return (inheritedTrust > 0 && inherited > 3 * majorCost) || carriedSinceMajor > 4 * majorCost;
}

void Policy::noteMajor(std::size_t liveBytes, std::size_t stackBytes) {
  live = liveBytes;
  retired = 0;
  carriedSinceMajor = 0;
  previousBudget = budget;
  // The next one will cost about what this one traced, so it waits for as much allocation.
  budget = std::max(SMALLEST_BUDGET_BYTES, liveBytes + stackBytes);
}

void Policy::noteMinor(const MinorReport& report, bool followedMajor) {
  work = report.promoted + report.carried / 2 + report.scanned / 8;
  if (!followedMajor) {
    inherited = report.inherited;
    inheritedTrust = COLLECTIONS_PER_MEASUREMENT;
  } else if (suspectsNepotism()) {
    work += (live + MAJOR_OVERHEAD_BYTES) / 2;
    inheritedTrust--;
  }
  carriedSinceMajor += report.carried;
  carriedSinceRetirement += report.carried;
}

void Policy::noteRetirement(const Nursery& nursery) {
  retired += nursery.size();
  carriedSinceMajor = carriedSinceRetirement = 0;
}

/// A larger nursery misses the cache, but gives objects longer to die and roots fewer scans.
std::size_t Policy::nextSize(const Nursery& nursery) const {
  const std::size_t size = nursery.size();
  if (work > size / 24) {
    return size * 4;
  }
  if (work < SMALLEST_NURSERY_BYTES / 48) {
    return SMALLEST_NURSERY_BYTES;
  }
  return work < size / 192 ? std::max(size / 2, SMALLEST_NURSERY_BYTES) : size;
}

/// Residents stay young until they crowd the nursery, or have cost as much as moving it would.
bool Policy::shouldRetire(const Nursery& nursery) const {
  return nursery.residentCount() > nursery.size() / 128 ||
         carriedSinceRetirement > 8 * nursery.size();
}

}  // namespace splisp
