#include "runtime/symbol_table.h"

namespace splisp {

std::uint32_t& SymbolTable::bucketFor(std::u32string_view name) {
  for (std::size_t hash = std::hash<std::u32string_view>{}(name);; hash++) {
    std::uint32_t& bucket = buckets[hash & (buckets.size() - 1)];
    if (bucket == EMPTY || nameOf(bucket) == name) {
      return bucket;
    }
  }
}

std::size_t SymbolTable::intern(std::u32string_view name) {
  std::uint32_t& bucket = bucketFor(name);
  if (bucket != EMPTY) {
    return bucket;
  }
  const std::size_t symbol = count();
  bucket = symbol;
  characters.append(name);
  offsets.push_back(characters.size());
  if (2 * count() > buckets.size()) {
    buckets.assign(2 * buckets.size(), EMPTY);
    for (std::size_t each = 0; each < count(); each++) {
      bucketFor(nameOf(each)) = each;
    }
  }
  return symbol;
}

std::size_t SymbolTable::bytes() const {
  return characters.size() * sizeof(char32_t) + offsets.size() * sizeof(std::size_t) +
         buckets.size() * sizeof(std::uint32_t);
}

}  // namespace splisp
