// Numbers to and from their digits. The grammar of numbers is the library's business.
#include <array>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>

#include "generated/primitives.h"
#include "numbers/integer.h"
#include "runtime/allocate.h"

namespace splisp {

namespace {

/// Room for a fixnum in binary, or for a float in any form that is printed.
using Buffer = std::array<char, 72>;

/// Between these magnitudes a float is printed without an exponent, even if one would be shorter.
constexpr double LEAST_PLAIN = 1e-3;
constexpr double BEYOND_PLAIN = 1e10;

/// Up to here, every digit of a float printed without an exponent is significant.
constexpr double BEYOND_SIGNIFICANT = 0x1p53;

Word stringOf(std::string_view ascii) {
  const Word string = allocateRaw(payloadWord(HEADER_STRING, ascii.size()));
  std::copy(ascii.begin(), ascii.end(), contentsOf<char32_t>(string));
  return string;
}

std::string asciiOf(Word string, Word start, Word end) {
  const char32_t* text = contentsOf<char32_t>(string);
  return {text + fixnumValue(start), text + fixnumValue(end)};
}

template <typename Number, typename Style>
std::string_view format(Buffer& buffer, Number number, Style style) {
  const char* end = std::to_chars(buffer.begin(), buffer.end(), number, style).ptr;
  return {buffer.data(), static_cast<std::size_t>(end - buffer.data())};
}

/// C++ writes 1e+21 and 1e-07, where Scheme writes 1e21 and 1e-7.
std::string scientific(double number) {
  Buffer buffer;
  const std::string text(format(buffer, number, std::chars_format::scientific));
  const std::size_t exponent = text.find('e') + 1;
  return text.substr(0, exponent) + std::to_string(std::stoi(text.substr(exponent)));
}

std::string plain(double number) {
  Buffer buffer;
  const std::string text(format(buffer, number, std::chars_format::fixed));
  return text.find('.') == std::string::npos ? text + ".0" : text;
}

std::string shortest(double number) {
  const double magnitude = std::abs(number);
  if (std::isnan(number)) {
    return "+nan.0";
  }
  if (std::isinf(number)) {
    return number > 0 ? "+inf.0" : "-inf.0";
  }
  if (magnitude == 0 || (magnitude >= LEAST_PLAIN && magnitude < BEYOND_PLAIN)) {
    return plain(number);
  }
  const std::string text = scientific(number);
  const bool mayBePlain = magnitude >= BEYOND_PLAIN && magnitude <= BEYOND_SIGNIFICANT;
  return mayBePlain && plain(number).size() <= text.size() ? plain(number) : text;
}

void writeDigits(const Integer& integer, int base, char* digits, std::size_t room) {
  const auto produce = [&](void* memory) {
    mpz_get_str(static_cast<char*>(memory), base, integer);
  };
  const auto consume = [&](const void* memory) { std::memcpy(digits, memory, room); };
  if (cost::conversion(integer.limbs()) <= cost::LONG ||
      !calculateInChild(room, std::ref(produce), std::ref(consume))) {
    requireWorkingMemory(integer.limbs());
    produce(digits);
  }
}

}  // namespace

Word splisp_integer_to_string(Word value, Word radix) {
  const int base = static_cast<int>(fixnumValue(radix));
  if (isFixnum(value)) {
    Buffer buffer;
    return stringOf(format(buffer, fixnumValue(value), base));
  }
  // GMP writes bytes into the string itself, which are then widened from the far end. The room is
  // for the digits, a sign and a terminator.
  const std::size_t room = mpz_sizeinbase(Integer(value), base) + 2;
  const Word string = allocateRaw(payloadWord(HEADER_STRING, room));
  char* const bytes = contentsOf<char>(string);
  writeDigits(Integer(value), base, bytes, room);
  const std::size_t length = std::strlen(bytes);
  for (std::size_t index = length; index-- > 0;) {
    contentsOf<char32_t>(string)[index] = static_cast<char32_t>(bytes[index]);
  }
  shrinkRaw(string, payloadWord(HEADER_STRING, length));
  return string;
}

Word splisp_digits_to_integer(Word string, Word start, Word end, Word radix) {
  if (start == end) {
    return makeFixnum(0);
  }
  const auto count = static_cast<std::size_t>(fixnumValue(end - start));
  const std::size_t limbs = count / sizeof(mp_limb_t) + 1;
  return calculate(limbs, cost::conversion(limbs), [=](mpz_ptr result) {
    mpz_set_str(result, asciiOf(string, start, end).c_str(), static_cast<int>(fixnumValue(radix)));
  });
}

Word splisp_float_to_string(double number) {
  Buffer buffer;
  const std::size_t length = shortest(number).copy(buffer.data(), buffer.size());
  return stringOf({buffer.data(), length});
}

double splisp_decimal_to_float(Word string, Word start, Word end) {
  static const locale_t POINT_LOCALE = newlocale(LC_NUMERIC_MASK, "C", nullptr);
  std::string text = asciiOf(string, start, end);
  const std::size_t marker = text.find_first_of("sfdlSFDL");
  if (marker != std::string::npos) {
    text[marker] = 'e';
  }
  double number = 0;
  const char* const first = text.c_str() + (text[0] == '+' ? 1 : 0);
  if (std::from_chars(first, text.c_str() + text.size(), number).ec == std::errc()) {
    return number;
  }
  // This is slower, but rounds what is out of range to zero or infinity.
  return strtod_l(text.c_str(), nullptr, POINT_LOCALE);
}

}  // namespace splisp
