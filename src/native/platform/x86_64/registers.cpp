#include "platform/linux/registers.h"

namespace splisp::platform {

void redirect(ucontext_t& context, Recovery recovery) {
  greg_t* registers = context.uc_mcontext.gregs;
  // A function expects the stack to be aligned as after a call, which pushes one word.
  registers[REG_RSP] = recovery.stackTop - sizeof(std::uintptr_t);
  registers[REG_RBP] = 0;
  registers[REG_RIP] = reinterpret_cast<greg_t>(recovery.function);
}

}  // namespace splisp::platform
