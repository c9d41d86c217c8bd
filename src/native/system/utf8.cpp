// UTF-8 to code points, without the JavaScript string that Node's own decoders would make.
#include "system/utf8.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace splisp {
namespace {

constexpr std::size_t BLOCK_BYTES = 16;

bool isAsciiBlock(const std::uint8_t* bytes) {
  std::uint64_t halves[2];
  std::memcpy(halves, bytes, sizeof halves);
  return ((halves[0] | halves[1]) & 0x8080'8080'8080'8080) == 0;
}

std::size_t decode(const std::uint8_t* __restrict bytes, std::size_t length,
                   std::uint32_t* __restrict target) {
  std::size_t count = 0;
  for (std::size_t index = 0; index < length;) {
    if (index + BLOCK_BYTES <= length && isAsciiBlock(bytes + index)) {
      std::copy_n(bytes + index, BLOCK_BYTES, target + count);
      index += BLOCK_BYTES;
      count += BLOCK_BYTES;
      continue;
    }
    for (const std::size_t end = std::min(index + BLOCK_BYTES, length); index < end;) {
      std::uint32_t code = bytes[index++];
      if (code >= 0x80) {
        int more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
        for (code &= 0x3f >> more; more > 0 && index < length; more--) {
          code = code << 6 | (bytes[index++] & 0x3f);
        }
      }
      target[count++] = code;
    }
  }
  return count;
}

Napi::Value decodeValidUtf8(const Napi::CallbackInfo& call) {
  const auto bytes = call[0].As<Napi::Uint8Array>();
  auto target = call[1].As<Napi::Uint32Array>();
  const std::size_t length = std::min(bytes.ElementLength(), target.ElementLength());
  return Napi::Number::New(call.Env(), decode(bytes.Data(), length, target.Data()));
}

}  // namespace

void exportUtf8(Napi::Env env, Napi::Object exports) {
  exports.Set("decodeValidUtf8", Napi::Function::New(env, decodeValidUtf8));
}

}  // namespace splisp
