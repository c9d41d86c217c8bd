// Converting between JavaScript's values and the runtime's, so that plain functions can be
// exported.
#pragma once

#include <napi.h>

#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "runtime/pages.h"

namespace splisp {

/// A word as a bigint. A plain `Word` is an address or a count, and travels as a number.
struct BigWord {
  Word word;
};

template <typename Type>
Type fromJavaScript(const Napi::Value& value);

template <>
inline std::size_t fromJavaScript(const Napi::Value& value) {
  // As `Int64Value` would make zero of `Infinity`.
  constexpr double LARGEST = 1ULL << 53;
  const double number = value.As<Napi::Number>().DoubleValue();
  return number > 0 ? static_cast<std::size_t>(std::min(number, LARGEST)) : 0;
}

template <>
inline bool fromJavaScript(const Napi::Value& value) {
  return value.As<Napi::Boolean>().Value();
}

template <>
inline BigWord fromJavaScript(const Napi::Value& value) {
  bool isLossless = false;
  return {value.As<Napi::BigInt>().Uint64Value(&isLossless)};
}

template <>
inline std::vector<Word> fromJavaScript(const Napi::Value& value) {
  const auto array = value.As<Napi::Array>();
  std::vector<Word> words(array.Length());
  for (std::uint32_t index = 0; index < words.size(); index++) {
    words[index] = fromJavaScript<BigWord>(array[index]).word;
  }
  return words;
}

/// The bytes of a `Uint8Array`.
template <>
inline Range fromJavaScript(const Napi::Value& value) {
  const auto bytes = value.As<Napi::Uint8Array>();
  return {addressOf(bytes.Data()), addressOf(bytes.Data()) + bytes.ByteLength()};
}

template <>
inline std::string fromJavaScript(const Napi::Value& value) {
  return value.As<Napi::String>().Utf8Value();
}

namespace utf16 {
inline constexpr char32_t FIRST_ASTRAL = 0x10000;
inline constexpr char32_t HIGH_SURROGATE = 0xd800;
inline constexpr char32_t LOW_SURROGATE = 0xdc00;
inline constexpr char32_t SURROGATE_COUNT = 0x400;
}  // namespace utf16

template <>
inline std::u32string fromJavaScript(const Napi::Value& value) {
  using namespace utf16;
  std::u32string text;
  for (const char32_t unit : value.As<Napi::String>().Utf16Value()) {
    if (unit - LOW_SURROGATE < SURROGATE_COUNT && !text.empty() &&
        text.back() - HIGH_SURROGATE < SURROGATE_COUNT) {
      const char32_t high = text.back() - HIGH_SURROGATE;
      text.back() = FIRST_ASTRAL + high * SURROGATE_COUNT + (unit - LOW_SURROGATE);
    } else {
      text.push_back(unit);
    }
  }
  return text;
}

inline Napi::Value toJavaScript(Napi::Env env, std::u32string_view text) {
  using namespace utf16;
  std::u16string units;
  units.reserve(text.size());
  for (const char32_t codePoint : text) {
    if (codePoint < FIRST_ASTRAL) {
      units.push_back(codePoint);
    } else {
      units.push_back(HIGH_SURROGATE + (codePoint - FIRST_ASTRAL) / SURROGATE_COUNT);
      units.push_back(LOW_SURROGATE + (codePoint - FIRST_ASTRAL) % SURROGATE_COUNT);
    }
  }
  return Napi::String::New(env, units);
}

inline Napi::Value toJavaScript(Napi::Env env, bool truth) {
  return Napi::Boolean::New(env, truth);
}

inline Napi::Value toJavaScript(Napi::Env env, std::size_t number) {
  return Napi::Number::New(env, static_cast<double>(number));
}

inline Napi::Value toJavaScript(Napi::Env env, BigWord value) {
  return Napi::BigInt::New(env, value.word);
}

/// An `ArrayBuffer` over the memory itself.
inline Napi::Value toJavaScript(Napi::Env env, Range memory) {
  return Napi::ArrayBuffer::New(env, wordsAt(memory.start), memory.size());
}

template <typename Element>
Napi::Value toJavaScript(Napi::Env env, const std::vector<Element>& elements) {
  auto array = Napi::Array::New(env, elements.size());
  for (std::uint32_t index = 0; index < elements.size(); index++) {
    array.Set(index, toJavaScript(env, elements[index]));
  }
  return array;
}

template <typename Result, typename... Parameters, std::size_t... Indices>
Napi::Value callWithConversions(Result (*function)(Parameters...), const Napi::CallbackInfo& call,
                                std::index_sequence<Indices...>) {
  if constexpr (std::is_void_v<Result>) {
    function(fromJavaScript<std::decay_t<Parameters>>(call[Indices])...);
    return call.Env().Undefined();
  } else {
    return toJavaScript(call.Env(),
                        function(fromJavaScript<std::decay_t<Parameters>>(call[Indices])...));
  }
}

/// Exports a function, converting its arguments, its result and its exceptions.
template <typename Result, typename... Parameters>
void exportFunction(Napi::Object exports, const char* name, Result (*function)(Parameters...)) {
  const auto wrapper = [function](const Napi::CallbackInfo& call) {
    try {
      return callWithConversions(function, call, std::index_sequence_for<Parameters...>{});
    } catch (const std::exception& error) {
      throw Napi::Error::New(call.Env(), error.what());
    }
  };
  exports.Set(name, Napi::Function::New(exports.Env(), wrapper, name));
}

}  // namespace splisp
