#pragma once

#include <vector>

#include "runtime/bitmap.h"
#include "runtime/free_space.h"

namespace splisp {

/// What freed memory is filled with under stress: a pair at an address that cannot be read.
inline constexpr Word POISON = 0xdead'dead'dead'0000 | TAG_PAIR;

/// First words that are neither values nor headers, and that only the collector sees.
namespace marker {
/// The payload is the pointer to the object's copy.
inline constexpr Word FORWARDED = 0xff;
inline constexpr Word PINNED = payloadWord(FORWARDED, 0);
/// Nothing lies between here and the next known start.
inline constexpr Word UNUSED = payloadWord(FORWARDED, 1);
}  // namespace marker

/// The old generation. Its objects never move: they are bump-allocated in the holes that the last
/// sweep found, as in Immix (Blackburn and McKinley, 2008). The nursery borrows a range from it.
class OldSpace {
 public:
  explicit OldSpace(Range range);

  const Range reserved;
  /// Where objects start. In the nursery, where some of them do.
  const Bitmap starts;
  /// Empty but during a collection.
  const Bitmap marks;

  /// What the last sweep kept, and all that was allocated since.
  std::size_t usedBytes() const { return handedOutBytes - room.size(); }

  /// Whether `lend` would neither pass over much free memory nor add to it.
  bool canLendCheaply(std::size_t bytes) const {
    return free.isCompact(bytes + Bitmap::LINE_BYTES);
  }

  std::size_t untouchedBytes() const { return free.bytesBeyondFrontier(); }

  /// Never collects. The object must be valid before the next collection.
  Address allocate(std::size_t bytes) {
    if (bytes > room.size() || bytes > BIG_BYTES) {
      return allocateSlowly(bytes);
    }
    const Address object = room.start;
    room.start += bytes;
    starts.add(object);
    return object;
  }

  /// Lends whole lines. The borrower gives each part back by `adopt` or `takeBack`.
  Range lend(std::size_t bytes);
  /// Takes over the objects that lie end to end from `start`, up to `end` or a `marker::UNUSED`.
  /// Gives the address after them.
  Address adopt(Address start, Address end);
  void takeBack(Range hole) { free.add(hole); }

  /// Must come between the last allocation and `find`.
  void index();

  /// The object that includes this address, or 0.
  Address find(Address address) const;

  /// Straight after a collection, this takes in the nursery's residents too.
  template <typename Visit>
  void forEachObject(Visit visit) const {
    for (Address line = reserved.start; line < free.frontier(); line += Bitmap::LINE_BYTES) {
      Bitmap::forEachIn(line, starts.cellOf(line), visit);
    }
  }

  /// Frees what is not marked outside the lent range, and clears the marks.
  void sweep(Range lent, std::size_t liveBytes, bool poison);

  /// Gives free memory back to the system, but for `keptBytes`.
  void trim(std::size_t keptBytes);

  /// For a caller that allocates in a tight loop and sets `starts` itself: the rest of the current
  /// hole, whose start it raises.
  Range room;

  /// Larger objects are listed, so that `find` never searches far for a start.
  static constexpr std::size_t BIG_BYTES = 1 * KIB;

 private:
  Address allocateSlowly(std::size_t bytes);
  void sweepLines(Range range, bool poison);

  FreeSpace free;
  std::size_t handedOutBytes = 0;
  std::vector<Address> bigObjects;
  std::size_t sortedBigObjects = 0;
};

}  // namespace splisp
