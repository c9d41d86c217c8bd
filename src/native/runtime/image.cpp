#include "runtime/image.h"

#include <stdexcept>

#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

class ImageReader {
 public:
  explicit ImageReader(Range image) : rest(image) {}

  Word word() { return *static_cast<const Word*>(take(1)); }

  std::u32string_view string() {
    const Word header = word();
    return {static_cast<const char32_t*>(take(wordsAfter(header))), payloadOf(header)};
  }

  Word datum() {
    Word result = 0;
    labelled.clear();
    for (unfilled.push_back(&result); !unfilled.empty();) {
      Word* const field = unfilled.back();
      unfilled.pop_back();
      Word instruction = word();
      for (; lowByteOf(instruction) == IMAGE_LABEL; instruction = word()) {
        labelled[payloadOf(instruction)] = field;
      }
      *field = value(instruction);
      if (runtime().heap.isYoung(*field)) {
        rememberFields(field, 1);
      }
    }
    return result;
  }

 private:
  const void* take(std::size_t words) {
    if (words > rest.size() / WORD_BYTES) {
      throw std::runtime_error("an image ends too soon");
    }
    const Address start = rest.start;
    rest.start += words * WORD_BYTES;
    return wordsAt(start);
  }

  Word value(Word instruction) {
    switch (lowByteOf(instruction)) {
      case IMAGE_PAIR:
        return withFields(allocateZeroed(PAIR_BYTES), 0, 2) | TAG_PAIR;
      case IMAGE_REFERENCE:
        return *labelled.at(payloadOf(instruction));
      case IMAGE_SLOT:
        return *wordsAt(payloadOf(instruction));
      default:
        return isHeader(instruction) ? object(instruction) : instruction;
    }
  }

  Word object(Word header) {
    const std::size_t count = wordsAfter(header);
    const void* contents = holdsValues(header) ? nullptr : take(count);
    Word* const words = allocateZeroed(objectBytes(header));
    words[0] = header;
    if (contents == nullptr) {
      return withFields(words, 1, 1 + count) | tagFor(header);
    }
    std::memcpy(words + 1, contents, count * WORD_BYTES);
    return addressOf(words) | tagFor(header);
  }

  /// Zeroed, so that the heap is sound even if the image proves faulty.
  static Word* allocateZeroed(std::size_t bytes) {
    return static_cast<Word*>(std::memset(wordsAt(runtime().heap.allocateOld(bytes)), 0, bytes));
  }

  Address withFields(Word* words, std::size_t first, std::size_t end) {
    while (end > first) {
      unfilled.push_back(words + --end);
    }
    return addressOf(words);
  }

  Range rest;
  /// The fields whose values come next, last first.
  std::vector<Word*> unfilled;
  std::unordered_map<Word, const Word*> labelled;
};

}  // namespace

Word buildDatum(Range image) { return ImageReader(image).datum(); }

void loadLibraryImage(Range image) {
  Runtime& machine = runtime();
  ImageReader reader(image);
  const std::size_t symbolCount = reader.word();
  machine.library.bind(reader.word());
  for (std::size_t symbol = 0; symbol < symbolCount; symbol++) {
    if (machine.symbols.intern(reader.string()) != symbol) {
      throw std::logic_error("the library's symbols are not the first");
    }
  }
  Roots::forEachIndirect(machine.library.literals, [&](Word* slot) { *slot = reader.datum(); });
}

}  // namespace splisp
