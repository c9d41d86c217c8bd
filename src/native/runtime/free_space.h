#pragma once

#include <array>
#include <vector>

#include "runtime/pages.h"

namespace splisp {

/// The parts of the heap's reservation that hold nothing: holes, in bins by the power of two of
/// their size, and everything beyond the frontier.
class FreeSpace {
 public:
  explicit FreeSpace(Range reserved) : beyond(reserved), touchedEnd(reserved.start) {}

  Address frontier() const { return beyond.start; }
  std::size_t bytesBeyondFrontier() const { return beyond.size(); }

  /// Between `least` and `most` bytes, from about the smallest hole that has them.
  Range take(std::size_t least, std::size_t most);

  /// Whether a hole has this many bytes, or all holes together have hardly more.
  bool isCompact(std::size_t bytes) const;

  /// Holes are not merged, and a very small one is lost, until the next sweep.
  void add(Range hole);

  /// A sweep forgets the holes, and then adds them all in the order of their addresses.
  void beginSweep();
  void endSweep();

  /// The huge pages that will not be needed if only `keptBytes` more are taken.
  std::vector<Range> surplus(std::size_t keptBytes);

 private:
  static constexpr std::size_t BIN_COUNT = 48;

  Range takeHole(std::size_t least);

  std::array<std::vector<Range>, BIN_COUNT> bins;
  Range beyond;
  /// No memory stands behind the addresses from here on.
  Address touchedEnd;
};

}  // namespace splisp
