#include "runtime/major_collector.h"

#include "runtime/marker.h"

namespace splisp {
namespace {

constexpr std::size_t KEPT_WORKLIST_BYTES = 1 * MIB;

std::size_t markFrom(Generations& heap, const Roots& roots) {
  Marker marker(heap, Marker::Scope::everything);
  for (const Range& words : {roots.heldWords(), roots.stack, roots.settling, roots.settled}) {
    marker.markAmbiguous(words);
  }
  const auto markRoot = [&](const Word* root) { marker.markValue(*root); };
  roots.forEachExact(markRoot);
  Roots::forEachIndirect(roots.oldIndirect, markRoot);
  return marker.finish();
}

void forgetFieldsOfTheDead(Generations& heap) {
  heap.remembered.drain([&](Address field) {
    if (const Address owner = heap.old.find(field); owner != 0 && heap.old.marks.has(owner)) {
      heap.remembered.add(field);
    }
  });
}

}  // namespace

void collectMajor(Generations& heap, const Roots& roots, bool poison) {
  heap.old.index();
  const std::size_t liveBytes = markFrom(heap, roots);
  release({heap.worklist.start + KEPT_WORKLIST_BYTES, heap.worklist.end});
  forgetFieldsOfTheDead(heap);
  const std::size_t youngBytes = heap.nursery.sweep();
  heap.old.sweep(heap.nursery.range(), liveBytes - youngBytes, poison);
}

}  // namespace splisp
