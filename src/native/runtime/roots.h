#pragma once

#include <vector>

#include "runtime/pages.h"

namespace splisp {

/// Where a collection starts from.
struct Roots {
  /// Values, which are updated when their objects move.
  std::vector<Range> exact;
  /// Likewise, each by its address.
  Range exactIndirect;
  /// As `exactIndirect`, but never young.
  Range oldIndirect;

  /// Values whose objects must not move.
  std::vector<Word> held;

  /// Words that may or may not be pointers, and so pin what they seem to point to.
  Range stack;
  /// Likewise: the part of the stack that later minor collections will skip.
  Range settling;
  /// Likewise: the part that has not changed since it was settling.
  Range settled;

  Range heldWords() const { return {addressOf(held.data()), addressOf(held.data() + held.size())}; }

  template <typename Visit>
  static void forEachIndirect(Range addresses, Visit visit) {
    std::for_each(wordsAt(addresses.start), wordsAt(addresses.end),
                  [&](Address root) { visit(wordsAt(root)); });
  }

  /// Visits the address of each exact root that may be young.
  template <typename Visit>
  void forEachExact(Visit visit) const {
    for (const Range& range : exact) {
      for (Word* root = wordsAt(range.start); root < wordsAt(range.end); root++) {
        visit(root);
      }
    }
    forEachIndirect(exactIndirect, visit);
  }
};

}  // namespace splisp
