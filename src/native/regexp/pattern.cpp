#include "regexp/pattern.h"

#include <functional>
#include <numeric>

#include "runtime/runtime.h"

namespace splisp {
namespace {

constexpr std::size_t MOST_BACKTRACKING_BYTES = 256 * MIB;

/// A step may scan the rest of the subject, so this bounds the product of the two.
constexpr std::size_t QUICK_WORK = 1 << 27;
constexpr std::size_t FEWEST_QUICK_STEPS = 100;

/// A pattern gets its ASCII form after this many searches, for subjects of up to this length.
constexpr std::size_t SEARCHES_BEFORE_ASCII = 100;
constexpr std::size_t LONGEST_ASCII_SUBJECT = 1024;

bool isShortAscii(std::u32string_view text) {
  return text.size() <= LONGEST_ASCII_SUBJECT &&
         std::accumulate(text.begin(), text.end(), 0U, std::bit_or<>()) < 0x80;
}

PCRE2_SPTR unitsOf(std::u32string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

int stopIfInterrupted(pcre2_callout_block*, void*) {
  return runtime().stackSpace.isInterrupted() ? PCRE2_ERROR_CALLOUT : 0;
}

pcre2_match_context* makeContext() {
  pcre2_match_context* context = pcre2_match_context_create(nullptr);
  pcre2_set_callout(context, stopIfInterrupted, nullptr);
  pcre2_set_heap_limit(context, MOST_BACKTRACKING_BYTES / KIB);
  // Without the address space for this, PCRE2 makes do with 32 KiB of the machine's stack.
  pcre2_jit_stack_assign(context, nullptr,
                         pcre2_jit_stack_create(32 * KIB, MOST_BACKTRACKING_BYTES, nullptr));
  return context;
}

}  // namespace

Pattern::Pattern(std::u32string_view text) : source(text) {
  // A setting such as (*CRLF) must come first, and so leaves no place for the one callout.
  quick = text.substr(0, 2) == U"(*" ? compile(U"", PCRE2_UCP | PCRE2_AUTO_CALLOUT)
                                     : compile(U"(?C)", PCRE2_UCP);
  if (quick) {
    match.reset(pcre2_match_data_create_from_pattern(quick.get(), nullptr));
  }
}

Pattern::Code Pattern::compile(std::u32string_view prefix, std::uint32_t options) {
  const std::u32string whole = std::u32string(prefix) + source;
  Code code(
      pcre2_compile(unitsOf(whole), whole.size(), options | PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C,
                    &faultCode, &faultOffset, nullptr),
      pcre2_code_free);
  faultOffset -= std::min(faultOffset, prefix.size());
  // Where this fails, `pcre2_match` interprets the pattern.
  pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE);
  return code;
}

int Pattern::search(std::u32string_view subject, std::size_t start, std::uint32_t options) {
  static pcre2_match_context* const context = makeContext();
  const auto run = [&](const Code& code, std::uint32_t mostSteps) {
    pcre2_set_match_limit(context, mostSteps);
    return pcre2_match(code.get(), unitsOf(subject), subject.size(), start,
                       options | PCRE2_NO_UTF_CHECK, match.get(), context);
  };
  // Under (?i), [:lower:] means another thing without Unicode's properties.
  if (++searchCount == SEARCHES_BEFORE_ASCII && source.find(U"[:") == source.npos &&
      source.find(U"(*") != 0) {
    ascii = compile(U"(?C)", 0);
  }
  const Code& first = ascii && isShortAscii(subject) ? ascii : quick;
  const int result = run(first, FEWEST_QUICK_STEPS + QUICK_WORK / (subject.size() + 128));
  if (result != PCRE2_ERROR_MATCHLIMIT) {
    return result;
  }
  if (!watched) {
    watched = compile(U"", PCRE2_UCP | PCRE2_AUTO_CALLOUT);
  }
  return watched ? run(watched, UINT32_MAX) : result;
}

}  // namespace splisp
