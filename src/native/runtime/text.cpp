// The primitives with which readers find the end of a token in a buffer, and copy it out.
#include "generated/primitives.h"
#include "runtime/arrays.h"

namespace splisp {
namespace {

/// Four characters, which the compiler keeps in one vector register.
using Lanes = std::int32_t __attribute__((vector_size(16)));
constexpr std::size_t LANE_COUNT = 4;

bool isAnySet(Lanes lanes) {
  std::uint64_t halves[2];
  std::memcpy(halves, &lanes, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

/// The nearest index that lies within a string or at its end.
std::size_t clamped(Word index, Word string) {
  return std::min<std::size_t>(fixnumValue(index), lengthOf(string));
}

}  // namespace

extern "C" {

Word splisp_substring(Word string, Word start, Word end) {
  const std::size_t last = clamped(end, string);
  const std::size_t first = std::min(clamped(start, string), last);
  const Word part = makeUnfilled<char32_t>(HEADER_STRING, last - first);
  std::memcpy(contentsOf<char32_t>(part), contentsOf<char32_t>(string) + first,
              (last - first) * sizeof(char32_t));
  return part;
}

Word splisp_string_scan(Word string, Word start, Word end, Word least, Word one, Word other) {
  const auto stops = [floor = static_cast<std::int32_t>(payloadOf(least)),
                      first = static_cast<std::int32_t>(payloadOf(one)),
                      second = static_cast<std::int32_t>(payloadOf(other))](auto codes) {
    return (codes < floor) | (codes == first) | (codes == second);
  };
  const std::int32_t* codes = contentsOf<std::int32_t>(string);
  const std::size_t limit = clamped(end, string);
  std::size_t index = clamped(start, string);
  for (; index + LANE_COUNT <= limit; index += LANE_COUNT) {
    Lanes lanes;
    std::memcpy(&lanes, codes + index, sizeof lanes);
    const Lanes found = stops(lanes);
    // A lane that is set holds -1, so this counts those before the first, without a branch.
    if (isAnySet(found)) {
      return makeFixnum(index + 3 + found[0] + (found[0] | found[1]) +
                        (found[0] | found[1] | found[2]));
    }
  }
  while (index < limit && !stops(codes[index])) {
    index++;
  }
  return makeFixnum(index);
}
}

}  // namespace splisp
