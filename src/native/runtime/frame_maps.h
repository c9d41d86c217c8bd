#pragma once

#include <map>

#include "runtime/value.h"
#include "shared/call_table.h"

namespace splisp {

/// Keeps dead words of the stack from keeping data alive. The collector cannot tell a pointer from
/// a number there, but the code generator has told it which words each waiting call will read
/// again. Any other that may be an address is overwritten before a captured stack is scanned, and
/// before a major collection: with `undefined`, so that a backtrace knows that it has gone.
/// Dead registers need no such help: see bridge/space_safety.h.
class FrameMaps {
 public:
  void add(Address anchor, const CallTable* table);
  void remove(Address anchor, const CallTable* table);

  /// Clears the frames from the caller of `frame` outwards, as far as the return address at `end`.
  /// They lie `shift` bytes from the addresses by which they know each other.
  template <typename ReturnAddress>
  void clearDeadWords(Address frame, Address end, std::ptrdiff_t shift,
                      ReturnAddress returnAddressAt) const {
    Address latest = 0;
    const FrameMap* map = nullptr;
    for (Address caller; frame + WORD_BYTES < end; frame = caller) {
      caller = *wordsAt(frame + shift);
      // A deep stack is mostly one call over and over.
      if (const Address address = returnAddressAt(frame + WORD_BYTES); address != latest) {
        map = mapAt(latest = address);
      }
      if (map != nullptr) {
        clear(*map, wordsAt(frame + shift) + 2, wordsAt(caller + shift));
      }
    }
  }

 private:
  struct Module {
    Address anchor;
    const CallTable* table;
  };

  /// Null for a call from C++.
  const FrameMap* mapAt(Address returnAddress) const;
  static void clear(const FrameMap& map, Word* bottom, Word* frame);

  std::map<Address, Module> byFirstCall;
};

/// Those of all the code in the process.
FrameMaps& frameMaps();

}  // namespace splisp
