// Room for linked code, cut from one arena. A mapping for each module would soon reach the
// kernel's limit on mappings, and would waste most of three pages on a small input.
#pragma once

#include <llvm/ExecutionEngine/JITLink/JITLinkMemoryManager.h>

#include <cstdint>
#include <map>
#include <optional>
#include <set>

namespace splisp::bridge {

struct Range {
  uint64_t start;
  uint64_t size;
};

// Best fit, joining neighbours as they are freed.
class RangeAllocator {
 public:
  static constexpr uint64_t GRAIN = 64;

  explicit RangeAllocator(Range whole) { release(whole); }
  std::optional<Range> allocate(uint64_t size);
  void release(Range range);

 private:
  void remove(Range range);

  std::map<uint64_t, uint64_t> sizeByStart_;
  std::set<std::pair<uint64_t, uint64_t>> bySizeThenStart_;
};

class CodeMemory final : public llvm::jitlink::JITLinkMemoryManager {
 public:
  explicit CodeMemory(Range arena);

  void allocate(const llvm::jitlink::JITLinkDylib*, llvm::jitlink::LinkGraph& graph,
                OnAllocatedFunction onAllocated) override;
  void deallocate(std::vector<FinalizedAlloc> allocations,
                  OnDeallocatedFunction onDeallocated) override;

 private:
  class Allocation;
  using Ranges = llvm::SmallVector<Range, 2>;

  llvm::Error place(llvm::jitlink::LinkGraph& graph, Ranges& ranges);
  void release(const Ranges& ranges);

  // Writable data lies apart: a store near running code makes the processor discard its pipeline.
  uint64_t dataStart_;
  RangeAllocator code_;
  RangeAllocator data_;
};

}  // namespace splisp::bridge
