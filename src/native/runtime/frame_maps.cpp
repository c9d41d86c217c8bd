#include "runtime/frame_maps.h"

namespace splisp {

/// The heap and the arenas lie within these bounds. Other words keep nothing alive.
constexpr Word LOWEST_ADDRESS = Word{1} << 32;
constexpr Word ADDRESS_SPAN = (Word{1} << 56) - LOWEST_ADDRESS;

// The JIT may link code before the runtime starts, and free it while the process ends.
FrameMaps& frameMaps() {
  static FrameMaps& maps = *new FrameMaps;
  return maps;
}

void splisp_add_calls(Address anchor, const CallTable* table) { frameMaps().add(anchor, table); }

void splisp_remove_calls(Address anchor, const CallTable* table) {
  frameMaps().remove(anchor, table);
}

void FrameMaps::add(Address anchor, const CallTable* table) {
  byFirstCall[anchor + table->begin()->offset] = {anchor, table};
}

void FrameMaps::remove(Address anchor, const CallTable* table) {
  byFirstCall.erase(anchor + table->begin()->offset);
}

const FrameMap* FrameMaps::mapAt(Address returnAddress) const {
  const auto after = byFirstCall.upper_bound(returnAddress);
  if (after == byFirstCall.begin()) {
    return nullptr;
  }
  const auto& [anchor, table] = std::prev(after)->second;
  const CallTable::Call* call = table->find(static_cast<std::int64_t>(returnAddress - anchor));
  return call == nullptr ? nullptr : table->mapOf(*call);
}

void FrameMaps::clear(const FrameMap& map, Word* bottom, Word* frame) {
  for (Word* word = bottom; word < frame; word++) {
    if (*word - LOWEST_ADDRESS < ADDRESS_SPAN && !map.isLive(frame - word)) {
      *word = CONSTANT_UNDEFINED;
    }
  }
}

}  // namespace splisp
