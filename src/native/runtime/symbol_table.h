#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/value.h"

namespace splisp {

/// Numbers names in the order in which they are first seen, and never forgets one.
class SymbolTable {
 public:
  std::size_t intern(std::u32string_view name);
  bool contains(std::u32string_view name) { return bucketFor(name) != EMPTY; }

  /// Good until the next `intern`.
  std::u32string_view nameOf(std::size_t symbol) const {
    return {characters.data() + offsets[symbol], offsets[symbol + 1] - offsets[symbol]};
  }

  std::size_t count() const { return offsets.size() - 1; }
  std::size_t bytes() const;

 private:
  static constexpr std::uint32_t EMPTY = ~std::uint32_t{0};

  std::uint32_t& bucketFor(std::u32string_view name);

  /// All the names, end to end. Symbol `n`'s starts at `offsets[n]`.
  std::u32string characters;
  std::vector<std::size_t> offsets{0};
  /// Open addressing; a power of two in size, and at most half full.
  std::vector<std::uint32_t> buckets = std::vector<std::uint32_t>(8192, EMPTY);
};

inline std::u32string_view textOf(Word string) {
  return {contentsOf<char32_t>(string), lengthOf(string)};
}

}  // namespace splisp
