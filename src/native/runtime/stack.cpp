#include "runtime/stack.h"

#include "runtime/frame_maps.h"

namespace splisp {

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
