#include "platform/foreign.h"

#include <cstring>

namespace splisp::platform {

void writeStub(Address stub, void (*entry)(), Word token) {
  // `mov r10, token`, as that register carries no argument, and then `jmp entry`.
  unsigned char code[15] = {0x49, 0xba};
  std::memcpy(code + 2, &token, sizeof token);
  code[10] = 0xe9;
  const std::int32_t distance = reinterpret_cast<Address>(entry) - (stub + sizeof code);
  std::memcpy(code + 11, &distance, sizeof distance);
  std::memcpy(reinterpret_cast<void*>(stub), code, sizeof code);
}

}  // namespace splisp::platform
