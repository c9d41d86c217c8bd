#include "code_memory.h"

#include <llvm/ExecutionEngine/JITLink/JITLink.h>

#include <cerrno>
#include <cstring>

#include "failure.h"
#include "llvm_versions.h"
#include "platform/memory.h"

namespace splisp::bridge {
namespace {

constexpr uint64_t DATA_SHARE = 8;

uint64_t codeSize(Range arena) {
  return llvm::alignDown(arena.size - arena.size / DATA_SHARE, platform::PAGE_BYTES);
}

void protect(Range range, platform::Access access) {
  if (!platform::setAccess({range.start, range.start + range.size}, access)) {
    throw Failure(std::string("cannot prepare memory for code: ") + std::strerror(errno));
  }
}

}  // namespace

std::optional<Range> RangeAllocator::allocate(uint64_t size) {
  size = llvm::alignTo(std::max<uint64_t>(size, 1), GRAIN);
  const auto fit = bySizeThenStart_.lower_bound({size, 0});
  if (fit == bySizeThenStart_.end()) return std::nullopt;
  const Range found{fit->second, fit->first};
  remove(found);
  if (found.size > size) release({found.start + size, found.size - size});
  return Range{found.start, size};
}

void RangeAllocator::release(Range range) {
  if (const auto next = sizeByStart_.find(range.start + range.size); next != sizeByStart_.end()) {
    range.size += next->second;
    remove({next->first, next->second});
  }
  if (const auto after = sizeByStart_.lower_bound(range.start); after != sizeByStart_.begin()) {
    const Range previous{std::prev(after)->first, std::prev(after)->second};
    if (previous.start + previous.size == range.start) {
      range = {previous.start, previous.size + range.size};
      remove(previous);
    }
  }
  sizeByStart_.emplace(range.start, range.size);
  bySizeThenStart_.emplace(range.size, range.start);
}

void RangeAllocator::remove(Range range) {
  sizeByStart_.erase(range.start);
  bySizeThenStart_.erase({range.size, range.start});
}

// The linker writes in place, so finalising only hands over the list of ranges.
class CodeMemory::Allocation final : public InFlightAlloc {
 public:
  Allocation(CodeMemory& memory, Ranges ranges) : memory_(memory), ranges_(std::move(ranges)) {}

  void finalize(OnFinalizedFunction onFinalized) override {
    onFinalized(FinalizedAlloc(llvm::orc::ExecutorAddr::fromPtr(new Ranges(std::move(ranges_)))));
  }

  void abandon(OnAbandonedFunction onAbandoned) override { onAbandoned(llvm::Error::success()); }

  // LLVM 14 drops the allocation of a failed link without calling `abandon`.
  ~Allocation() override { memory_.release(ranges_); }

 private:
  CodeMemory& memory_;
  Ranges ranges_;
};

CodeMemory::CodeMemory(Range arena)
    : dataStart_(arena.start + codeSize(arena)),
      code_({arena.start, codeSize(arena)}),
      data_({dataStart_, arena.size - codeSize(arena)}) {
  protect({arena.start, codeSize(arena)}, platform::Access::code);
  protect({dataStart_, arena.size - codeSize(arena)}, platform::Access::data);
}

void CodeMemory::allocate(const llvm::jitlink::JITLinkDylib*, llvm::jitlink::LinkGraph& graph,
                          OnAllocatedFunction onAllocated) {
  Ranges ranges;
  if (llvm::Error error = place(graph, ranges)) {
    release(ranges);
    return onAllocated(std::move(error));
  }
  onAllocated(std::make_unique<Allocation>(*this, std::move(ranges)));
}

llvm::Error CodeMemory::place(llvm::jitlink::LinkGraph& graph, Ranges& ranges) {
  using MemProt = versioned::MemoryProtection;
  using llvm::BitmaskEnumDetail::operator|;
  llvm::jitlink::BasicLayout layout(graph);
  for (auto& [group, segment] : layout.segments()) {
    const bool writable = group.getMemProt() == (MemProt::Read | MemProt::Write);
    const uint64_t slack =
        llvm::alignTo(RangeAllocator::GRAIN, segment.Alignment) - RangeAllocator::GRAIN;
    const auto range =
        (writable ? data_ : code_).allocate(segment.ContentSize + segment.ZeroFillSize + slack);
    if (!range) {
      return llvm::createStringError(std::errc::not_enough_memory, "no room is left for code");
    }
    ranges.push_back(*range);
    segment.Addr = llvm::orc::ExecutorAddr(llvm::alignTo(range->start, segment.Alignment));
    segment.WorkingMem = segment.Addr.toPtr<char*>();
    std::memset(segment.WorkingMem + segment.ContentSize, 0, segment.ZeroFillSize);
  }
  return layout.apply();
}

void CodeMemory::deallocate(std::vector<FinalizedAlloc> allocations,
                            OnDeallocatedFunction onDeallocated) {
  for (FinalizedAlloc& allocation : allocations) {
    release(*std::unique_ptr<Ranges>(allocation.release().toPtr<Ranges*>()));
  }
  onDeallocated(llvm::Error::success());
}

void CodeMemory::release(const Ranges& ranges) {
  for (const Range range : ranges) (range.start < dataStart_ ? code_ : data_).release(range);
}

}  // namespace splisp::bridge
