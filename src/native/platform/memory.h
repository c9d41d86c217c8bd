// Address space, and the memory behind it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace splisp::platform {

using Address = std::uintptr_t;

/// No page is larger, so a multiple of this is whole pages.
inline constexpr std::size_t PAGE_BYTES = 4 << 10;
inline constexpr std::size_t HUGE_PAGE_BYTES = 2 << 20;

struct Range {
  Address start = 0;
  Address end = 0;

  std::size_t size() const { return end - start; }
  bool contains(Address address) const { return address - start < size(); }
};

std::size_t physicalMemory();

struct AddressSpace {
  std::size_t limit;
  std::size_t used;
};

/// Nothing unless it is limited, as by `ulimit -v`.
std::optional<AddressSpace> limitedAddressSpace();

/// Zeroed memory that costs nothing until it is touched.
std::optional<Range> mapLazily(std::size_t bytes);
/// Zeroed memory that a child process writes to in place.
std::optional<Range> mapShared(std::size_t bytes);
/// A whole file that is not empty, for reading. On failure `errno` says why.
std::optional<Range> mapFile(const char* path);
void unmap(Range range);

/// Makes whole pages of static storage like what `mapLazily` gives.
bool remapLazily(Range range);

enum class Access { none, data, code };

/// `code` may be written as well as run.
bool setAccess(Range range, Access access);

void preferHugePages(Range range);

/// Gives the range's whole pages back to the system, after which they read as zero.
void release(Range range);

}  // namespace splisp::platform
