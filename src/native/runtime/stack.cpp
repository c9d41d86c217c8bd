#include "runtime/stack.h"

namespace splisp {
namespace {

/// Copying fewer bytes than this again costs less than crossing a barrier.
constexpr std::size_t SHARING_BYTES = 256;

/// About how much is fetched from a segment at a time.
constexpr std::size_t FETCH_BYTES = 192;

/// A frame pointer points to the caller's frame pointer, which the return address follows.
Address slotOf(Address frame) { return frame + WORD_BYTES; }

Address barrierAddress() { return reinterpret_cast<Address>(&splisp_return_barrier); }

const Segment* holderOf(const Segment* segment, Address address) {
  while (segment != nullptr && address >= segment->end()) {
    segment = Segment::from(segment->parent);
  }
  return segment;
}

}  // namespace

void Stack::reset() {
  shared = nullptr;
  sharedSlot = outermostSlot;
  settledSlot = 0;
}

void Stack::setShared(const Segment* segment, Address slot) {
  shared = holderOf(segment, slot);
  sharedSlot = slot;
  *wordsAt(slot) = barrierAddress();
}

void Stack::capture(const Context* context, Segment* segment) {
  removeSettledBarrier();
  const std::size_t bytes = sharedSlot - context->address();
  segment->header = payloadWord(HEADER_STACK, captureBytes(context) / WORD_BYTES - 1);
  segment->parent = Segment::valueOf(shared);
  segment->start = context->address();
  std::memcpy(segment->words(), context, bytes);
  if (bytes > SHARING_BYTES) {
    // The caller is returned to at once, so it stays unshared.
    setShared(segment, slotOf(context->callerFrame));
  }
}

/// Copies in the words from `address` to a return address of `frame` or one of its callers.
void Stack::fetch(const Segment* segment, Address address, Address frame) {
  segment = holderOf(segment, address);
  Address end = segment->end();
  if (end - address > 2 * FETCH_BYTES) {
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
  fetch(segment, address, address + offsetof(Context, callerFrame));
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

Word Stack::read(Address address) const {
  if (address >= sharedSlot) {
    const Segment* segment = holderOf(shared, address);
    return segment == nullptr ? 0 : *segment->wordFor(address);
  }
  return address == settledSlot ? settledReturnAddress : *wordsAt(address);
}

std::vector<Address> Stack::returnAddresses(const Context* context, std::size_t limit) const {
  std::vector<Address> addresses;
  // A copy whose `shared` keeps up with the walk, so that no read searches far.
  Stack walker = *this;
  for (Address frame = context->frame(); slotOf(frame) < outermostSlot && addresses.size() < limit;
       frame = walker.read(frame)) {
    walker.shared = holderOf(walker.shared, frame);
    addresses.push_back(walker.read(slotOf(frame)));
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
