#pragma once

#include <functional>
#include <numeric>

#include "runtime/pages.h"

namespace splisp {

/// One bit for each word of a range. A copy refers to the same bits.
class Bitmap {
 public:
  /// The bits of one line of memory.
  using Cell = std::uint32_t;
  static constexpr std::size_t CELL_BITS = 32;
  static constexpr std::size_t LINE_BYTES = CELL_BITS * WORD_BYTES;

  Bitmap() = default;
  explicit Bitmap(Range covered)
      : bias(reserve(offsetOf(covered.size())).start - offsetOf(covered.start)) {}

  static Address lineOf(Address address) { return roundDown(address, LINE_BYTES); }
  static Cell bitOf(Address address) { return Cell{1} << (address / WORD_BYTES % CELL_BITS); }
  static Address firstIn(Address line, Cell bits) {
    return line + __builtin_ctz(bits) * WORD_BYTES;
  }
  static Address lastIn(Address line, Cell bits) {
    return line + (CELL_BITS - 1 - __builtin_clz(bits)) * WORD_BYTES;
  }

  template <typename Visit>
  static void forEachIn(Address line, Cell bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1) {
      visit(firstIn(line, bits));
    }
  }

  Cell& cellOf(Address address) const { return *reinterpret_cast<Cell*>(bias + offsetOf(address)); }
  bool has(Address address) const { return (cellOf(address) & bitOf(address)) != 0; }
  void add(Address address) const { cellOf(address) |= bitOf(address); }
  void remove(Address address) const { cellOf(address) &= ~bitOf(address); }

  /// The last address with a bit that is at most `address` and in no line before `floor`'s, or 0.
  Address previous(Address address, Address floor) const {
    Address line = lineOf(address);
    Cell bits = cellOf(address) & (bitOf(address) | (bitOf(address) - 1));
    while (bits == 0) {
      if (line <= floor) {
        return 0;
      }
      line -= LINE_BYTES;
      bits = cellOf(line);
    }
    return lastIn(line, bits);
  }

  /// The first line from `line` on that has a bit, or else `end` or a line beyond it.
  Address skipEmpty(Address line, Address end) const {
    constexpr std::size_t STRIDE = 16;
    const auto areEmpty = [](const Cell* cells) {
      return std::accumulate(cells, cells + STRIDE, Cell{0}, std::bit_or<>()) == 0;
    };
    while (line < end && cellOf(line) == 0) {
      const bool isFar = end - line >= STRIDE * LINE_BYTES && areEmpty(&cellOf(line));
      line += (isFar ? STRIDE : 1) * LINE_BYTES;
    }
    return line;
  }

  /// The first address with a bit from `address` on, or `end` if that comes first.
  Address next(Address address, Address end) const {
    while (address < end && !has(address)) {
      address += WORD_BYTES;
    }
    return address;
  }

  /// Clears every line that the range touches.
  void clear(Range range) const {
    const std::size_t bytes = offsetOf(roundUp(range.end, LINE_BYTES)) - offsetOf(range.start);
    std::memset(&cellOf(range.start), 0, bytes);
  }

  /// Gives back the whole pages behind a range, which lose their bits.
  void release(Range range) const {
    splisp::release({bias + offsetOf(range.start), bias + offsetOf(range.end)});
  }

 private:
  static std::size_t offsetOf(Address address) { return address / LINE_BYTES * sizeof(Cell); }

  Address bias = 0;
};

}  // namespace splisp
