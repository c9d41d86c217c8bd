// The primitive below the library's regular expressions, and its cache of compiled patterns.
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
  if (const auto found = cache.find(text); found != cache.end()) {
    return *found->second;
  }
  if (cache.size() == MOST_CACHED) {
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
  for (int index = 0; index < 2 * result; index++) {
    if (pattern.offsets()[index] != PCRE2_UNSET) {
      contentsOf<Word>(offsets)[index] = makeFixnum(pattern.offsets()[index]);
    }
  }
  return offsets;
}

}  // namespace splisp
