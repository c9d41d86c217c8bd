// A regular expression, compiled to machine code by PCRE2. Its 32-bit library reads strings in
// place.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 32
#include <pcre2.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace splisp {

/// PCRE2 cannot be stopped from outside, but it can call out. So a pattern has two forms. The
/// *quick* one calls out once for each place at which it starts, and gives up after a bounded
/// number of steps from there. The *watched* one then takes over, and calls out at every step.
/// A pattern that is used often gets a third: the quick one for *ASCII* text, on which classes such
/// as `\w` need not look up Unicode's properties.
class Pattern {
 public:
  explicit Pattern(std::u32string_view text);

  std::u32string_view text() const { return source; }

  /// PCRE2's code for what is wrong with the pattern, or 0.
  int fault() const { return quick ? 0 : faultCode; }
  std::size_t faultIndex() const { return faultOffset; }

  /// Gives what `pcre2_match` does, and `PCRE2_ERROR_CALLOUT` after Ctrl-C.
  int search(std::u32string_view subject, std::size_t start, std::uint32_t options);

  /// The start and the end of the last match, and then of each group. `PCRE2_UNSET` if it took no
  /// part.
  const PCRE2_SIZE* offsets() const { return pcre2_get_ovector_pointer(match.get()); }
  std::size_t offsetCount() const { return 2 * pcre2_get_ovector_count(match.get()); }

 private:
  using Code = std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)>;

  Code compile(std::u32string_view prefix, std::uint32_t options);

  const std::u32string source;
  int faultCode = 0;
  PCRE2_SIZE faultOffset = 0;
  Code quick{nullptr, pcre2_code_free};
  std::size_t searchCount = 0;
  Code ascii{nullptr, pcre2_code_free};
  Code watched{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> match{nullptr,
                                                                            pcre2_match_data_free};
};

}  // namespace splisp
