#pragma once

#include <vector>

#include "platform/context.h"
#include "runtime/roots.h"

namespace splisp {

/// A captured stack, as it lies in the heap. It never moves. Its words are only ever restored to
/// the addresses that they came from, so the pointers between frames stay true.
struct Segment {
  Word header;
  /// The value of the segment that holds the frames from `end()` on.
  Word parent;
  /// Where its words belong.
  Address start;

  /// No segment is `nullptr`, whose value points to nothing.
  static Word valueOf(const Segment* segment) { return addressOf(segment) | TAG_OBJECT; }
  static const Segment* from(Word value) {
    return reinterpret_cast<const Segment*>(objectOf(value));
  }

  Word* words() { return reinterpret_cast<Word*>(this + 1); }
  Address end() const { return start + (1 + payloadOf(header)) * WORD_BYTES - sizeof(Segment); }
  const Word* wordFor(Address address) const {
    return wordsAt(addressOf(this + 1) + (address - start));
  }

  /// See `FrameMaps`.
  void clearDeadWords();
};

/// The frames of the current run. Two *return barriers*, each a return address replaced by
/// `splisp_return_barrier`, keep the cost of deep stacks linear:
///
/// - The frames beyond the *shared* barrier are in a `Segment`, and may be missing from the stack.
///   A capture copies only the frames up to it, and a return through it fetches a few more.
/// - The frames beyond the *settled* barrier have not changed since a collection scanned them, so
///   minor collections skip them. A return through it moves it outwards.
///
/// The platform's continuations.S deals with small segments itself, so it knows the layout of a
/// `Segment`, and the members below that have a name for the assembler.
class Stack {
 public:
  /// How many continuations have been made.
  [[gnu::visibility("hidden")]] static inline std::size_t captures asm("splisp_captures") = 0;

  explicit Stack(Address top) : outermostSlot(top - WORD_BYTES) { reset(); }

  void reset();

  /// The size of the segment that `capture` needs.
  std::size_t captureBytes(const Context* context) const {
    return sizeof(Segment) + (sharedSlot - context->address());
  }

  /// Fills `segment`, so that `reinstate` can bring `context` back.
  void capture(const Context* context, Segment* segment);

  /// Replaces the frames with those that `segment` and its parents hold from the context at
  /// `address` outwards. The caller's own frame must lie below that.
  void reinstate(const Segment* segment, Address address);

  /// The segment to `reinstate` for a jump outwards to `address`. Null if the frames are in place.
  const Segment* segmentFor(Address address) const {
    return address < sharedSlot ? nullptr : shared;
  }

  /// Control is about to jump outwards to a context that is in place.
  void unwindTo(const Context* context);

  void crossBarrier(Address slot, Address frame);

  /// The word of the stack at this address, as if there were no barriers.
  Word read(Address address) const { return read(address, shared); }

  std::vector<Address> returnAddresses(const Context* context, std::size_t limit) const;

  /// Of the frames that are in place, from `context` outwards: see `FrameMaps`.
  void clearDeadWords(const Context* context) const;

  /// Adds the frames from `context` outwards. If more than `unsettledBytes` of them must be
  /// scanned, most become settled.
  void addRoots(const Context* context, std::size_t unsettledBytes, Roots& roots);

 private:
  /// About how much is fetched from a segment at a time.
  static constexpr std::size_t FETCH_BYTES = 112;

  /// A frame pointer points to the caller's frame pointer, which the return address follows.
  static Address slotOf(Address frame) { return frame + WORD_BYTES; }
  static Address barrierAddress() { return reinterpret_cast<Address>(&splisp_return_barrier); }
  static const Segment* holderOf(const Segment* segment, Address address);

  Word read(Address address, const Segment* from) const;
  Address slotBeyond(Address frame, std::size_t bytes) const;
  void setShared(const Segment* segment, Address slot);
  void fetch(const Segment* segment, Address address, Address frame);
  void settleFrom(Address frame);
  void removeSettledBarrier();

  /// Of the return address of the run's first frame, which is never used.
  const Address outermostSlot;

  /// Holds the word at `sharedSlot`. Null if that is `outermostSlot`.
  [[gnu::visibility("hidden")]] static inline const Segment* shared asm("splisp_shared_segment");
  [[gnu::visibility("hidden")]] static inline Address sharedSlot asm("splisp_shared_slot");

  /// Below `sharedSlot`, or 0 if there is no such barrier.
  [[gnu::visibility("hidden")]] static inline Address settledSlot asm("splisp_settled_slot");
  Address settledReturnAddress = 0;
  std::size_t settlingStepBytes = 0;
};

}  // namespace splisp
