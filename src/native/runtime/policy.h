#pragma once

#include "runtime/minor_collector.h"

namespace splisp {

/// While little survives, the nursery fits in the second-level cache.
inline constexpr std::size_t SMALLEST_NURSERY_BYTES = 512 * KIB;
inline constexpr std::size_t LARGEST_NURSERY_BYTES = 32 * MIB;

/// Weighs what collections have cost, to choose what the next should do. It counts bytes and never
/// time, so a program collects at the same points whenever it runs.
class Policy {
 public:
  /// What the last major collection found alive.
  std::size_t liveBytes() const { return live; }

  /// Whether the old space, at this size, has grown enough to pay for a major collection.
  bool isOverBudget(std::size_t oldBytes) const { return oldBytes + retired > live + budget; }

  /// Whether a large old space has long been left alone, and may be memory to give back.
  bool isStale(std::size_t oldBytes) const;

  /// Whether dead old objects may be costing minor collections more than a major one would.
  bool suspectsNepotism() const;

  /// How much free memory the old space will soon want again.
  std::size_t neededBytes() const { return footprint - live; }

  void noteAllocation(std::size_t bytes) { allocatedSinceMajor += bytes; }
  void noteMajor(std::size_t liveBytes, std::size_t stackBytes, bool wasStale);
  void noteMinor(const MinorReport& report, std::size_t allocated, bool followedMajor);
  void noteRetirement(const Nursery& nursery);

  /// Whether so much has been surviving that a full nursery may as well grow old where it lies.
  bool expectsSurvival() const { return wholesaleLeft > 0; }
  void noteWholesale();

  std::size_t nextSize(const Nursery& nursery) const;
  bool shouldRetire(const Nursery& nursery) const;

 private:
  static constexpr std::size_t SMALLEST_BUDGET_BYTES = 16 * MIB;

  std::size_t live = 0;
  /// How much may grow old between major collections.
  std::size_t budget = SMALLEST_BUDGET_BYTES;
  /// How much of the old space stays in memory. It falls slowly, as the next phase may want it.
  std::size_t footprint = 0;
  std::size_t allocatedSinceMajor = 0;
  /// What retired nurseries have left in pieces since the last major collection.
  std::size_t retired = 0;

  /// What the last collection cost, as bytes promoted would.
  std::size_t work = 0;

  /// How many nurseries were to be promoted whole after the last collection, and how many still
  /// are.
  std::size_t wholesaleStreak = 0;
  std::size_t wholesaleLeft = 0;

  /// The least `MinorReport::carried` since the last major collection, which no other would save.
  std::size_t carriedByTheLiving = 0;
  /// The sum of what was carried well beyond that.
  std::size_t carriedSinceMajor = 0;
  std::size_t carriedSinceRetirement = 0;

  /// `MinorReport::inherited` when it was last measured without a major collection's help, and how
  /// many more collections may rely on that.
  std::size_t inherited = 0;
  std::size_t inheritedTrust = 0;
};

}  // namespace splisp
