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

  /// Whether dead old objects may be costing minor collections more than a major one would.
  bool suspectsNepotism() const;

  /// How much free memory the old space will soon want again.
  std::size_t neededBytes() const { return std::max(budget, previousBudget / 2); }

  void noteMajor(std::size_t liveBytes, std::size_t stackBytes);
  void noteMinor(const MinorReport& report, bool followedMajor);
  void noteRetirement(const Nursery& nursery);

  std::size_t nextSize(const Nursery& nursery) const;
  bool shouldRetire(const Nursery& nursery) const;

 private:
  static constexpr std::size_t SMALLEST_BUDGET_BYTES = 16 * MIB;

  std::size_t live = 0;
  /// How much may grow old between major collections.
  std::size_t budget = SMALLEST_BUDGET_BYTES;
  std::size_t previousBudget = 0;
  /// What retired nurseries have left in pieces since the last major collection.
  std::size_t retired = 0;

  /// What the last collection cost, as bytes promoted would.
  std::size_t work = 0;

  /// Sums of `MinorReport::carried`.
  std::size_t carriedSinceMajor = 0;
  std::size_t carriedSinceRetirement = 0;

  /// `MinorReport::inherited` when it was last measured without a major collection's help, and how
  /// many more collections may rely on that.
  std::size_t inherited = 0;
  std::size_t inheritedTrust = 0;
};

}  // namespace splisp
