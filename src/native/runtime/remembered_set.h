#pragma once

#include <vector>

#include "runtime/bitmap.h"

namespace splisp {

/// The fields of old objects that may point to young ones: a bit for each, and a list of the lines
/// that have any.
class RememberedSet {
 public:
  explicit RememberedSet(Range heap) : fields(heap) {}

  void add(Address field) { addBits(Bitmap::lineOf(field), Bitmap::bitOf(field)); }

  void add(Range range) {
    forEachLine(range, [&](Address line, Bitmap::Cell bits) { addBits(line, bits); });
  }

  /// A line that this empties stays listed, and may be listed again, which does no harm.
  void remove(Range range) {
    forEachLine(range, [&](Address line, Bitmap::Cell bits) {
      if (Bitmap::Cell& cell = fields.cellOf(line); cell != 0) {
        cell &= ~bits;
      }
    });
  }

  template <typename Visit>
  void forEach(Visit visit) const {
    for (const Address line : lines) {
      Bitmap::forEachIn(line, fields.cellOf(line), visit);
    }
  }

  /// Takes each field out of the set and visits it. The visitor may add fields.
  template <typename Visit>
  void drain(Visit visit) {
    draining.swap(lines);
    for (const Address line : draining) {
      const Bitmap::Cell bits = fields.cellOf(line);
      fields.cellOf(line) = 0;
      Bitmap::forEachIn(line, bits, visit);
    }
    draining.clear();
  }

 private:
  template <typename Visit>
  static void forEachLine(Range range, Visit visit) {
    for (Address start = range.start; start < range.end;) {
      const Address line = Bitmap::lineOf(start);
      const Address end = std::min(range.end, line + Bitmap::LINE_BYTES);
      const Bitmap::Cell last = Bitmap::bitOf(end - WORD_BYTES);
      visit(line, (last - Bitmap::bitOf(start)) | last);
      start = end;
    }
  }

  void addBits(Address line, Bitmap::Cell bits) {
    Bitmap::Cell& cell = fields.cellOf(line);
    const bool isListed = cell != 0;
    cell |= bits;
    if (!isListed) {
      lines.push_back(line);
    }
  }

  const Bitmap fields;
  std::vector<Address> lines;
  std::vector<Address> draining;
};

}  // namespace splisp
