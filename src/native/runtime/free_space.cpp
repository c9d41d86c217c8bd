#include "runtime/free_space.h"

#include <cstdlib>

namespace splisp {
namespace {

constexpr std::size_t SMALLEST_HOLE_BYTES = 64;

/// How many holes to try in the bin where some may be too small.
constexpr std::size_t TRIES = 4;

std::size_t binOf(std::size_t bytes) { return 63 - __builtin_clzll(bytes); }

}  // namespace

Range FreeSpace::takeHole(std::size_t least) {
  for (std::size_t bin = binOf(least); bin < BIN_COUNT; bin++) {
    std::vector<Range>& holes = bins[bin];
    for (std::size_t tried = 1; tried <= std::min(TRIES, holes.size()); tried++) {
      const Range hole = holes[holes.size() - tried];
      if (hole.size() >= least) {
        holes.erase(holes.end() - tried);
        return hole;
      }
    }
  }
  return {};
}

Range FreeSpace::take(std::size_t least, std::size_t most) {
  if (const Range hole = takeHole(least); hole.size() > 0) {
    const Address end = hole.start + std::min(most, hole.size());
    add({end, hole.end});
    return {hole.start, end};
  }
  if (most > beyond.size()) {
    // Unreachable: the heap reports that it is full while a wide margin is left.
    std::abort();
  }
  const Range taken{beyond.start, beyond.start + most};
  beyond.start = taken.end;
  touchedEnd = std::max(touchedEnd, taken.end);
  return taken;
}

bool FreeSpace::isCompact(std::size_t bytes) const {
  std::size_t leastTotal = 0;
  for (std::size_t bin = 0; bin < BIN_COUNT; bin++) {
    if (!bins[bin].empty() && bins[bin].back().size() >= bytes) {
      return true;
    }
    leastTotal += bins[bin].size() << bin;
  }
  return leastTotal <= bytes;
}

void FreeSpace::add(Range hole) {
  if (hole.end == beyond.start) {
    beyond.start = hole.start;
  } else if (hole.size() >= SMALLEST_HOLE_BYTES) {
    bins[binOf(hole.size())].push_back(hole);
  }
}

void FreeSpace::beginSweep() {
  for (std::vector<Range>& holes : bins) {
    holes = std::vector<Range>();
  }
}

void FreeSpace::endSweep() {
  // Low addresses are used first, so that the frontier can fall.
  for (std::vector<Range>& holes : bins) {
    std::reverse(holes.begin(), holes.end());
  }
}

std::vector<Range> FreeSpace::surplus(std::size_t keptBytes) {
  std::vector<Range> ranges;
  const auto consider = [&](Range hole) {
    const std::size_t kept = std::min(keptBytes, hole.size());
    keptBytes -= kept;
    const Range pages{roundUp(hole.start + kept, HUGE_PAGE_BYTES),
                      roundDown(hole.end, HUGE_PAGE_BYTES)};
    if (pages.start < pages.end) {
      ranges.push_back(pages);
    }
    return pages.start;
  };
  for (const std::vector<Range>& holes : bins) {
    std::for_each(holes.rbegin(), holes.rend(), consider);
  }
  touchedEnd = consider({beyond.start, roundUp(touchedEnd, HUGE_PAGE_BYTES)});
  return ranges;
}

}  // namespace splisp
