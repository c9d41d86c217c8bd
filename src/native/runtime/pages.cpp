#include "runtime/pages.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#include <stdexcept>

namespace splisp {
namespace {

constexpr int READ_WRITE = PROT_READ | PROT_WRITE;
constexpr int LAZY = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

/// Under `ulimit -v`, no one reservation may starve the others, or Node.
std::size_t fairShare() {
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  return roundDown(limit.rlim_cur / 8, HUGE_PAGE_BYTES);
}

}  // namespace

std::size_t physicalMemory() { return sysconf(_SC_PHYS_PAGES) * PAGE_BYTES; }

Range reserve(std::size_t bytes, std::size_t leastBytes) {
  for (bytes = std::min(bytes, std::max(fairShare(), leastBytes)); bytes >= leastBytes;
       bytes /= 2) {
    const std::size_t size = roundUp(bytes, HUGE_PAGE_BYTES);
    void* memory = mmap(nullptr, size + HUGE_PAGE_BYTES, READ_WRITE, LAZY, -1, 0);
    if (memory != MAP_FAILED) {
      const Address start = roundUp(addressOf(memory), HUGE_PAGE_BYTES);
      return {start, start + size};
    }
  }
  throw std::runtime_error("the system refused address space for the heap and the stack");
}

void remap(Range range, bool executable) {
  const int protection = READ_WRITE | (executable ? PROT_EXEC : 0);
  if (mmap(wordsAt(range.start), range.size(), protection, LAZY | MAP_FIXED, -1, 0) == MAP_FAILED) {
    throw std::runtime_error("the system refused memory for compiled code");
  }
}

void preferHugePages(Range range) { madvise(wordsAt(range.start), range.size(), MADV_HUGEPAGE); }

void release(Range range) {
  const Address start = roundUp(range.start, PAGE_BYTES);
  const Address end = roundDown(range.end, PAGE_BYTES);
  if (start < end) {
    madvise(wordsAt(start), end - start, MADV_DONTNEED);
  }
}

void setAccessible(Range range, bool accessible) {
  mprotect(wordsAt(range.start), range.size(), accessible ? READ_WRITE : PROT_NONE);
}

}  // namespace splisp
