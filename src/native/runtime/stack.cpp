#include "runtime/stack.h"

#include "platform/small_segment.h"
#include "runtime/frame_maps.h"

namespace splisp {

static_assert(sizeof(Segment) == 3 * WORD_BYTES && offsetof(Segment, start) == 2 * WORD_BYTES,
              "continuations.S knows this layout");

const Segment* Stack::holderOf(const Segment* segment, Address address) {
  while (segment != nullptr && address >= segment->end()) {
    segment = Segment::from(segment->parent);
  }
  return segment;
}

void Stack::setShared(const Segment* segment, Address slot) {
  shared = holderOf(segment, slot);
  sharedSlot = slot;
  *wordsAt(slot) = barrierAddress();
}

void Stack::capture(const Context* context, Segment* segment) {
  if (settledSlot != 0) {
    removeSettledBarrier();
  }
  const std::size_t bytes = sharedSlot - context->address();
  segment->header = payloadWord(HEADER_STACK, captureBytes(context) / WORD_BYTES - 1);
  segment->parent = Segment::valueOf(shared);
  segment->start = context->address();
  std::memcpy(segment->words(), context, bytes);
  if (bytes > SMALL_SEGMENT_BYTES) {
    // The caller's frame stays unshared, as it is the next to be returned to.
    setShared(segment, slotOf(context->callerFrame));
  }
}

/// Copies in the words from `address` to a return address of `frame` or one of its callers.
void Stack::fetch(const Segment* segment, Address address, Address frame) {
  Address end = segment->end();
  if (end - address > SMALL_SEGMENT_BYTES) {
    while (slotOf(frame) - address < FETCH_BYTES) {
      frame = *segment->wordFor(frame);
    }
    end = slotOf(frame);
  }
  std::memcpy(wordsAt(address), segment->wordFor(address), end - address);
  setShared(segment, end);
}

void Stack::reinstate(const Segment* segment, Address address) {
  settledSlot = 0;
  fetch(holderOf(segment, address), address, address + offsetof(Context, callerFrame));
}

void Segment::clearDeadWords() {
  frameMaps().clearDeadWords(start + offsetof(Context, callerFrame), end(),
                             addressOf(words()) - start,
                             [this](Address slot) { return *wordFor(slot); });
}

void Stack::clearDeadWords(const Context* context) const {
  frameMaps().clearDeadWords(context->frame(), sharedSlot, 0,
                             [this](Address slot) { return read(slot); });
}

void Stack::reset() {
  shared = nullptr;
  sharedSlot = outermostSlot;
  settledSlot = 0;
}

/// The first return address that is `bytes` beyond a frame in place, or else `sharedSlot`.
Address Stack::slotBeyond(Address frame, std::size_t bytes) const {
  const Address goal = std::min(frame + bytes, sharedSlot);
  while (slotOf(frame) < goal) {
    frame = *wordsAt(frame);
  }
  return slotOf(frame);
}

void Stack::settleFrom(Address frame) {
  const Address slot = slotBeyond(frame, settlingStepBytes);
  settledSlot = slot < sharedSlot ? slot : 0;
  if (settledSlot != 0) {
    settledReturnAddress = *wordsAt(slot);
    *wordsAt(slot) = barrierAddress();
  }
}

void Stack::removeSettledBarrier() {
  if (settledSlot != 0) {
    *wordsAt(settledSlot) = settledReturnAddress;
    settledSlot = 0;
  }
}

void Stack::unwindTo(const Context* context) {
  if (settledSlot != 0 && settledSlot < context->address()) {
    settleFrom(context->frame());
  }
}

void Stack::crossBarrier(Address slot, Address frame) {
  if (slot == settledSlot) {
    removeSettledBarrier();
    settleFrom(frame);
  } else {
    fetch(shared, slot, frame);
  }
}

Word Stack::read(Address address, const Segment* from) const {
  if (address >= sharedSlot) {
    const Segment* segment = holderOf(from, address);
    return segment == nullptr ? 0 : *segment->wordFor(address);
  }
  return address == settledSlot ? settledReturnAddress : *wordsAt(address);
}

std::vector<Address> Stack::returnAddresses(const Context* context, std::size_t limit) const {
  std::vector<Address> addresses;
  // It keeps up with the walk, so that no read searches far.
  const Segment* segment = shared;
  for (Address frame = context->frame(); slotOf(frame) < outermostSlot && addresses.size() < limit;
       frame = read(frame, segment)) {
    segment = holderOf(segment, frame);
    addresses.push_back(read(slotOf(frame), segment));
  }
  return addresses;
}

void Stack::addRoots(const Context* context, std::size_t unsettledBytes, Roots& roots) {
  const auto unsettledEnd = [&] { return settledSlot != 0 ? settledSlot : sharedSlot; };
  const Address scannedEnd = unsettledEnd();
  if (scannedEnd - context->address() > unsettledBytes) {
    removeSettledBarrier();
    settlingStepBytes = unsettledBytes / 32;
    settleFrom(context->frame());
  }
  roots.stack = {context->address(), unsettledEnd()};
  roots.settling = {unsettledEnd(), scannedEnd};
  roots.settled = {scannedEnd, sharedSlot};
  roots.held.push_back(Segment::valueOf(shared));
}

}  // namespace splisp
