// The primitive below the library's regular expressions, and its cache of compiled patterns.
#include <array>
#include <cstring>
#include <unordered_map>

#include "generated/primitives.h"
#include "regexp/pattern.h"
#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

/// The heap has no finalisers, so code belongs to the cache, and a value holds only the text.
constexpr std::size_t MOST_CACHED = 4096;

std::u32string_view viewOf(Word string) { return {contentsOf<char32_t>(string), lengthOf(string)}; }

Pattern& patternFor(std::u32string_view text) {
  static auto& cache = *new std::unordered_map<std::u32string_view, std::unique_ptr<Pattern>>;
  // A loop uses the same few strings, so their addresses tell where to look before any hashing.
  static std::array<Pattern*, 61> recent;
  Pattern*& likely = recent[reinterpret_cast<std::uintptr_t>(text.data()) % recent.size()];
  if (likely != nullptr && likely->text().size() == text.size() &&
      std::memcmp(likely->text().data(), text.data(), text.size() * sizeof(char32_t)) == 0) {
    return *likely;
  }
  if (const auto found = cache.find(text); found != cache.end()) {
    likely = found->second.get();
    return *likely;
  }
  if (cache.size() == MOST_CACHED) {
    recent.fill(nullptr);
    cache.erase(cache.begin());
  }
  auto pattern = std::make_unique<Pattern>(text);
  const std::u32string_view key = pattern->text();
  return *cache.emplace(key, std::move(pattern)).first->second;
}

/// A pair of PCRE2's message and an index in the pattern or `#f`.
Word failure(int code, Word index) {
  PCRE2_UCHAR units[256];
  const int length = std::max(0, pcre2_get_error_message(code, units, std::size(units)));
  const Word message = allocateRaw(payloadWord(HEADER_STRING, length));
  std::copy_n(units, length, contentsOf<char32_t>(message));
  const Word pair = allocate(PAIR_BYTES) | TAG_PAIR;
  car(pair) = message;
  cdr(pair) = index;
  return pair;
}

}  // namespace

Word splisp_regexp_search(Word text, Word subject, Word start, Word refusesEmpty) {
  Pattern& pattern = patternFor(viewOf(text));
  if (pattern.fault() != 0) {
    return failure(pattern.fault(), makeFixnum(pattern.faultIndex()));
  }
  const int result = pattern.search(viewOf(subject), fixnumValue(start),
                                    refusesEmpty == CONSTANT_FALSE ? 0 : PCRE2_NOTEMPTY_ATSTART);
  if (result == PCRE2_ERROR_NOMATCH) {
    return CONSTANT_FALSE;
  }
  if (result == PCRE2_ERROR_CALLOUT && runtime().stackSpace.takeInterrupt()) {
    runtime().runs.finish({Outcome::Kind::interrupted, 0});
  }
  if (result < 0) {
    return failure(result, CONSTANT_FALSE);
  }
  const Word offsets = splisp_make_vector(makeFixnum(pattern.offsetCount()), CONSTANT_FALSE);
  const PCRE2_SIZE* const found = pattern.offsets();
  for (int index = 0; index < 2 * result; index++) {
    if (found[index] != PCRE2_UNSET) {
      contentsOf<Word>(offsets)[index] = makeFixnum(found[index]);
    }
  }
  return offsets;
}

}  // namespace splisp
