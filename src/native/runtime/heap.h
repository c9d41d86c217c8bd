#pragma once

#include "runtime/policy.h"

namespace splisp {

struct HeapStatistics {
  std::size_t allocatedBytes = 0;
  std::size_t collections = 0;
  std::size_t majorCollections = 0;
  double collectionMilliseconds = 0;
  std::size_t liveBytes = 0;
};

/// Allocates, runs the collectors, and enforces the limit.
class Heap {
 public:
  enum class Fullness {
    roomy,
    /// More is alive than the limit allows.
    full,
    /// And the program has gone on allocating regardless.
    hopeless,
  };

  Heap();

  static std::size_t defaultLimit() { return physicalMemory() / 2; }
  std::size_t limit() const { return limitBytes; }
  std::size_t stressInterval() const { return collectEvery; }
  void configure(std::size_t maximumBytes, std::size_t interval);

  bool isYoung(Address address) const { return generations.nursery.range().contains(address); }
  bool isOld(Address address) const {
    return generations.old.reserved.contains(address) && !isYoung(address);
  }

  /// Sets the allocation limit so that `bytes` fit, unless a collection must come first.
  bool makeRoom(std::size_t bytes);

  /// Never collects. Stores of young values into the object must be remembered.
  Address allocateOld(std::size_t bytes);

  /// Whether a major collection should come before this many bytes are allocated old.
  bool isMajorDue(std::size_t bytes) const;

  /// Whether that many bytes can be allocated old without passing the limit.
  bool hasRoomFor(std::size_t bytes) const;

  void remember(Address field) { generations.remembered.add(field); }
  void remember(Range fields) { generations.remembered.add(fields); }
  void forget(Range fields) { generations.remembered.remove(fields); }

  /// Must be called before a collection, if the nursery may have gained a captured stack.
  void noteYoungStacks() { minorCollector.noteYoungStacks(); }

  /// Must be called for each new captured stack that may be old.
  void noteStack(Address stack) {
    if (!isYoung(stack)) {
      generations.newOldStacks.push_back(stack);
    }
  }

  /// Keeps an object at its address for the rest of its life. Gives its offset in the heap.
  std::size_t fixInPlace(Address object);

  /// Frees the end of an object.
  void shrink(Address newEnd, Address oldEnd);

  /// Whether the collection that is about to be made should be a major one.
  bool isMajorWanted();

  /// Afterwards `makeRoom(wantedBytes)` succeeds.
  Fullness collect(const Roots& roots, bool major, std::size_t wantedBytes);

  /// Only straight after a collection.
  template <typename Visit>
  void forEachObject(Visit visit) const {
    generations.old.forEachObject(visit);
  }

  HeapStatistics statistics() const;

 private:
  std::size_t nurseryCapacity() const;
  bool promotesWhole(bool wasFull) const;
  void promoteWhole();
  Fullness collectOld(const Roots& roots);
  void reopenNursery(bool wasFull, bool wasFragmented, std::size_t wantedBytes);

  std::size_t limitBytes = defaultLimit();
  std::size_t collectEvery = 0;
  std::size_t allocationsUntilStress = 0;
  std::size_t collectionsUntilStress = 0;

  Generations generations;
  MinorCollector minorCollector{generations};

  Policy policy;
  HeapStatistics totals;
};

}  // namespace splisp
