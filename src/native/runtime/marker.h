#pragma once

#include "runtime/generations.h"

namespace splisp {

/// Sets the mark of each object within a scope that can be reached, and moves nothing.
class Marker {
 public:
  enum class Scope {
    /// The nursery. Live captured stacks and what they point to are also pinned.
    young,
    everything,
  };

  Marker(Generations& generations, Scope scope);

  void markValue(Word value) {
    if (range.contains(value) && isPointer(value)) {
      markObject(value & ~TAG_MASK);
    }
  }

  void markObject(Address object) {
    if (!heap.old.marks.has(object)) {
      heap.old.marks.add(object);
      *top++ = object;
    }
  }

  void markAmbiguous(Range words);

  /// Marks all that can be reached from what is marked.
  void finish();

  std::size_t youngBytes() const { return markedYoungBytes; }
  std::size_t oldBytes() const { return markedBytes - markedYoungBytes; }

 private:
  void drain();
  void finishMarking();
  void finishUpdates();
  void scanStack(Address stack);

  Generations& heap;
  const Scope scope;
  const Range range;
  Address* top;
  /// The unscanned fields of long objects, which would flood the worklist if pushed at once.
  std::vector<Range> deferred;
  /// The targets of the updates that have been marked.
  std::vector<Word> updated;
  std::size_t markedBytes = 0;
  std::size_t markedYoungBytes = 0;
};

}  // namespace splisp
