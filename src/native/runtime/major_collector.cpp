#include "runtime/major_collector.h"

#include "runtime/marker.h"

namespace splisp {
namespace {

constexpr std::size_t KEPT_WORKLIST_BYTES = 1 * MIB;

void markFrom(Marker& marker, const Roots& roots) {
  for (const Range& words : {roots.heldWords(), roots.stack, roots.settling, roots.settled}) {
    marker.markAmbiguous(words);
  }
  const auto markRoot = [&](const Word* root) { marker.markValue(*root); };
  roots.forEachExact(markRoot);
  Roots::forEachIndirect(roots.oldIndirect, markRoot);
  marker.finish();
}

void forgetTheDead(Generations& heap) {
  const auto isDead = [&](Address object) { return object == 0 || !heap.old.marks.has(object); };
  // The fields of a long vector come one after another, and so share one search.
  Range owner;
  heap.remembered.drain([&](Address field) {
    if (!owner.contains(field)) {
      const Address object = heap.old.find(field);
      owner = isDead(object) ? Range{} : Range{object, endOf(object)};
    }
    if (owner.contains(field)) {
      heap.remembered.add(field);
    }
  });
  std::vector<Address>& stacks = heap.newOldStacks;
  stacks.erase(std::remove_if(stacks.begin(), stacks.end(), isDead), stacks.end());
  heap.nursery.unanchorUnmarked();
}

}  // namespace

std::size_t collectMajor(Generations& heap, const Roots& roots, bool poison) {
  heap.old.index();
  Marker marker(heap, Marker::Scope::everything);
  markFrom(marker, roots);
  // The worklist is never longer than the objects that were marked.
  release({heap.worklist.start + KEPT_WORKLIST_BYTES,
           heap.worklist.start + marker.oldBytes() + marker.youngBytes()});
  forgetTheDead(heap);
  heap.old.sweep(heap.nursery.range(), marker.oldBytes(), poison);
  return marker.oldBytes() + marker.youngBytes();
}

}  // namespace splisp
