#include "runtime/policy.h"

namespace splisp {
namespace {

constexpr std::size_t COLLECTIONS_PER_MEASUREMENT = 32;
constexpr std::size_t LONGEST_WHOLESALE_STREAK = 7;

/// What even the smallest major collection costs, as bytes traced would.
constexpr std::size_t MAJOR_OVERHEAD_BYTES = 64 * KIB;

}  // namespace

/// The usual case is a stream or a queue: once one cell is old, it holds on to every later one.
bool Policy::suspectsNepotism() const {
  const std::size_t majorCost = live + MAJOR_OVERHEAD_BYTES;
  return (inheritedTrust > 0 && inherited > 3 * majorCost) || carriedSinceMajor > 4 * majorCost;
}

bool Policy::isStale(std::size_t oldBytes) const {
  const std::size_t held = std::max(oldBytes, footprint);
  return held > 2 * SMALLEST_BUDGET_BYTES && allocatedSinceMajor > 32 * held;
}

void Policy::noteMajor(std::size_t liveBytes, std::size_t stackBytes, bool wasStale) {
  live = liveBytes;
  retired = carriedSinceMajor = allocatedSinceMajor = 0;
  // The next one will cost about what this one traced, so it waits for as much allocation.
  budget = std::max(SMALLEST_BUDGET_BYTES, liveBytes + stackBytes);
  footprint = std::max(live + budget, wasStale ? 0 : footprint - footprint / 8);
}

void Policy::noteMinor(const MinorReport& report, std::size_t allocated, bool followedMajor) {
  // A wrong guess promotes garbage, so the stake stays below what is known to be alive.
  const bool mostSurvived = allocated > LARGEST_NURSERY_BYTES / 2 &&
                            report.promoted + report.pinned > allocated - allocated / 4;
  wholesaleStreak = mostSurvived ? std::min(2 * wholesaleStreak + 1, LONGEST_WHOLESALE_STREAK) : 0;
  wholesaleLeft = std::min(wholesaleStreak, live / LARGEST_NURSERY_BYTES);

  work = report.promoted + report.carried / 2 + report.scanned / 8;
  if (!followedMajor) {
    inherited = report.inherited;
    inheritedTrust = COLLECTIONS_PER_MEASUREMENT;
  } else if (suspectsNepotism()) {
    work += (live + MAJOR_OVERHEAD_BYTES) / 2;
    inheritedTrust--;
  }
  carriedByTheLiving =
      std::min(followedMajor ? report.carried : carriedByTheLiving, report.carried);
  carriedSinceMajor += report.carried - std::min(report.carried, 2 * carriedByTheLiving);
  carriedSinceRetirement += report.carried;
}

void Policy::noteWholesale() {
  wholesaleLeft -= wholesaleLeft > 0 ? 1 : 0;
  carriedSinceMajor = carriedSinceRetirement = 0;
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
         carriedSinceRetirement > 4 * nursery.size();
}

}  // namespace splisp
