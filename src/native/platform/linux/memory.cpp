#include "platform/memory.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdio>

namespace splisp::platform {
namespace {

constexpr int READ_WRITE = PROT_READ | PROT_WRITE;
constexpr int LAZY = MAP_PRIVATE | MAP_NORESERVE;

void* pointerTo(Address address) { return reinterpret_cast<void*>(address); }

std::optional<Range> map(Address start, std::size_t bytes, int flags) {
  void* memory = mmap(pointerTo(start), bytes, READ_WRITE, MAP_ANONYMOUS | flags, -1, 0);
  if (memory == MAP_FAILED) {
    return std::nullopt;
  }
  start = reinterpret_cast<Address>(memory);
  return Range{start, start + bytes};
}

}  // namespace

std::size_t physicalMemory() { return sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE); }

std::optional<AddressSpace> limitedAddressSpace() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return std::nullopt;
  }
  std::size_t pages = 0;
  if (std::FILE* file = std::fopen("/proc/self/statm", "re")) {
    if (std::fscanf(file, "%zu", &pages) != 1) {
      pages = 0;
    }
    std::fclose(file);
  }
  return AddressSpace{limit.rlim_cur, pages * sysconf(_SC_PAGESIZE)};
}

std::optional<Range> mapLazily(std::size_t bytes) { return map(0, bytes, LAZY); }

std::optional<Range> mapShared(std::size_t bytes) { return map(0, bytes, MAP_SHARED); }

std::optional<Range> mapFile(const char* path) {
  const int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) {
    return std::nullopt;
  }
  const std::size_t bytes = lseek(file, 0, SEEK_END);
  void* memory = mmap(nullptr, bytes, PROT_READ, MAP_PRIVATE, file, 0);
  close(file);
  if (memory == MAP_FAILED) {
    return std::nullopt;
  }
  const auto start = reinterpret_cast<Address>(memory);
  return Range{start, start + bytes};
}

void unmap(Range range) { munmap(pointerTo(range.start), range.size()); }

bool remapLazily(Range range) {
  return map(range.start, range.size(), LAZY | MAP_FIXED).has_value();
}

bool setAccess(Range range, Access access) {
  const int executable = access == Access::code ? PROT_EXEC : 0;
  const int protection = access == Access::none ? PROT_NONE : READ_WRITE | executable;
  return mprotect(pointerTo(range.start), range.size(), protection) == 0;
}

void preferHugePages(Range range) { madvise(pointerTo(range.start), range.size(), MADV_HUGEPAGE); }

void release(Range range) {
  const Address start = (range.start + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
  const Address end = range.end / PAGE_BYTES * PAGE_BYTES;
  if (start < end) {
    madvise(pointerTo(start), end - start, MADV_DONTNEED);
  }
}

}  // namespace splisp::platform
