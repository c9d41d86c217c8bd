// What the code generator writes down about a module's calls, and the collector reads.
#pragma once

#include <algorithm>
#include <cstdint>

namespace splisp {

/// The words of a frame that are live during one call. Bit `n` is for the `n`th word below the
/// frame pointer. The bits follow the count, and any that are missing are clear.
struct FrameMap {
  static constexpr std::uint32_t CHUNK_BITS = 32;

  std::uint32_t chunks;

  bool isLive(std::size_t word) const {
    const auto* bits = reinterpret_cast<const std::uint32_t*>(this + 1);
    return word / CHUNK_BITS < chunks && (bits[word / CHUNK_BITS] >> word % CHUNK_BITS & 1) != 0;
  }
};

/// The count is followed by that many calls in order of address, and then by their frame maps.
struct CallTable {
  struct Call {
    /// Of the return address, from the module's *anchor*: the start of its first external function.
    std::int32_t offset;
    /// Of its frame map, in bytes from the start of the table. 0 if the whole frame must be kept.
    std::uint32_t map;
  };

  std::uint32_t count;

  const Call* begin() const { return reinterpret_cast<const Call*>(this + 1); }
  const Call* end() const { return begin() + count; }

  const Call* find(std::int64_t offset) const {
    const Call* call = std::partition_point(
        begin(), end(), [offset](const Call& candidate) { return candidate.offset < offset; });
    return call != end() && call->offset == offset ? call : nullptr;
  }

  const FrameMap* mapOf(const Call& call) const {
    const char* start = reinterpret_cast<const char*>(this);
    return call.map == 0 ? nullptr : reinterpret_cast<const FrameMap*>(start + call.map);
  }
};

/// The names under which the library's object file has its table and its anchor.
inline constexpr char LIBRARY_CALLS[] = "splisp_library_calls";
inline constexpr char LIBRARY_ANCHOR[] = "splisp_library_anchor";

/// The runtime's functions by which the JIT tells it of the tables of the code that it links.
extern "C" {
void splisp_add_calls(std::uintptr_t anchor, const CallTable* table);
void splisp_remove_calls(std::uintptr_t anchor, const CallTable* table);
}

}  // namespace splisp
