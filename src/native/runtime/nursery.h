#pragma once

#include <vector>

#include "generated/runtime.h"
#include "runtime/old_space.h"

namespace splisp {

/// Larger objects are born old.
inline constexpr std::size_t LARGEST_YOUNG_BYTES = 64 * KIB;

/// The young generation: one range, of which `splisp_heap_next` walks about the first `size` bytes.
///
/// An object that a collection pins stays in the range as a *resident*. It is still young, and
/// allocation steps around it. When residents get in the way the range is *retired*: they become
/// old where they lie, and another range takes its place.
class Nursery {
 public:
  Nursery(OldSpace& lender, std::size_t capacity);

  Range range() const { return whole; }
  std::size_t size() const { return nominalSize; }

  /// Since `open`.
  std::size_t allocatedBytes() const;

  /// Starts allocating from the beginning again.
  void open(std::size_t size);

  /// Sets the allocation limit so that `bytes` fit, unless the nursery is full.
  bool makeRoom(std::size_t bytes);

  /// Whether `makeRoom` would succeed straight after `open`.
  bool hasGapFor(std::size_t bytes) const;

  /// Frees the end of an object.
  void shrink(Address newEnd, Address oldEnd);

  /// The object that includes this address, or 0.
  Address find(Address address) {
    const bool isStart = old.starts.has(address) && address < splisp_heap_next &&
                         *wordsAt(address) != marker::UNUSED;
    return isStart ? address : search(address);
  }

  /// Keeps the object alive and in place for this collection.
  void pin(Address object) { pinned.add(object); }

  /// Pins the object in each collection until it is retired, or a major one finds it dead.
  void anchor(Address object) { anchored.add(object); }

  template <typename Visit>
  void forEachPinned(Visit visit) const {
    for (Address line = whole.start, end = occupied().end; line < end; line += Bitmap::LINE_BYTES) {
      Bitmap::forEachIn(line, pinned.cellOf(line) | anchored.cellOf(line), visit);
    }
  }

  /// Clears the marks of a trace of the young objects.
  void clearMarks() { old.marks.clear(occupied()); }

  /// Frees all but the pinned objects, which are listed in order and become the residents.
  void keepOnly(std::vector<Address>& survivors, bool poison);

  /// After a major collection's trace: lets the unmarked objects go, and clears the marks.
  void unanchorUnmarked();

  std::size_t residentCount() const { return residents.size(); }

  void retire(std::size_t newCapacity);

  /// Retires the range with every object in it, dead or alive, in place of a collection.
  void retireWhole(std::size_t newCapacity);

 private:
  Address search(Address address);

  void replace(Address firstFree, std::size_t newCapacity);
  void place(std::size_t capacity);
  void enterGap(Address start);
  void abandonGap();
  Range occupied() const;

  OldSpace& old;
  const Bitmap pinned;
  const Bitmap anchored;
  Range whole;
  std::size_t nominalSize = 0;
  std::size_t cycle = 0;
  Range active;
  /// The run of free memory that is being filled, which ends at `residents[nextResident]` or at
  /// the end of `active`.
  Range gap;
  std::vector<Address> residents;
  std::size_t nextResident = 0;
  std::size_t bytesInEarlierGaps = 0;
};

}  // namespace splisp
