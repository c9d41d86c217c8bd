#pragma once

#include "runtime/generations.h"
#include "runtime/roots.h"

namespace splisp {

/// What a minor collection had to do, in bytes.
struct MinorReport {
  std::size_t pinned = 0;
  std::size_t promoted = 0;
  /// The part of that which only old objects kept alive, though they may be dead themselves.
  std::size_t inherited = 0;
  /// Roots, remembered fields, and objects that were traced before they were copied.
  std::size_t scanned = 0;
  /// Residents and the old fields that point to them: work that the next collection will repeat.
  std::size_t carried = 0;
};

/// Empties the nursery by Bartlett's mostly-copying method: what an ambiguous word points to stays
/// in place, and everything else that is alive is copied to the old space.
class MinorCollector {
 public:
  explicit MinorCollector(Generations& generations) : heap(generations) {}

  void noteYoungStacks() { hasYoungStacks = true; }

  MinorReport collect(const Roots& roots, bool poison);

 private:
  void pinFromRoots(const Roots& roots);
  void pinFromYoungStacks(const Roots& roots);
  void evacuateFromPinned();
  void evacuateFromRoots(const Roots& roots);
  void evacuate(Word* field);
  void keepYoung(Address field);
  Address allocateCopy(Range& room, std::size_t bytes);

  Generations& heap;
  bool hasYoungStacks = false;
  MinorReport report;
  std::vector<Address> pinned;
  /// The first word of each of `pinned`, while `marker::PINNED` has its place.
  std::vector<Word> firstWords;
};

}  // namespace splisp
