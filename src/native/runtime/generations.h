#pragma once

#include "runtime/nursery.h"
#include "runtime/remembered_set.h"

namespace splisp {

/// The memory that the collectors work on.
struct Generations {
  Generations(Range reserved, std::size_t nurseryCapacity)
      : old(reserved),
        nursery(old, nurseryCapacity),
        remembered(reserved),
        worklist(reserve(reserved.size() / 2)) {}

  OldSpace old;
  Nursery nursery;
  RememberedSet remembered;
  /// Captured stacks that were born old since the last collection, and so may point to the young.
  std::vector<Address> newOldStacks;
  /// Room for a word per object, so that no push needs a check.
  const Range worklist;

  /// For when every young object is about to be old.
  void forgetPointersToYoung() {
    remembered.drain([](Address) {});
    newOldStacks.clear();
  }

  /// The object that includes this address, or 0. For old ones, `old.index()` comes first.
  Address find(Address address) {
    if (nursery.range().contains(address)) {
      return nursery.find(address);
    }
    return old.reserved.contains(address) ? old.find(address) : 0;
  }

  /// Visits the objects within `scope` that words of unknown meaning may keep in use. Optimised
  /// code holds pointers into objects, and just past the arrays that its loops walk. It also holds
  /// the untagged start of a new object, which must not keep a stream alive that was made before.
  template <typename Visit>
  void forEachReferent(Range words, Range scope, Visit visit) {
    const Range reach{scope.start, scope.end + WORD_BYTES};
    Word previous = 0;
    for (const Word* word = wordsAt(words.start); word < wordsAt(words.end); word++) {
      if (!reach.contains(*word) || *word == previous) {
        continue;
      }
      previous = *word;
      const Address address = roundDown(*word, WORD_BYTES);
      const Address object = scope.contains(address) ? find(address) : 0;
      if (object != 0) {
        visit(object);
        if (address != object || tagOf(*word) == tagFor(*wordsAt(object))) {
          continue;
        }
      }
      if (const Address before = address - WORD_BYTES; scope.contains(before)) {
        if (const Address passed = find(before); passed != 0 && isArray(*wordsAt(passed))) {
          visit(passed);
        }
      }
    }
  }
};

}  // namespace splisp
