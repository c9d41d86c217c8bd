#include "platform/linux/registers.h"

namespace splisp::platform {

std::uintptr_t stackPointer(const ucontext_t& context) {
  return context.uc_mcontext.gregs[REG_RSP];
}

void redirect(ucontext_t& context, Recovery recovery) {
  greg_t* registers = context.uc_mcontext.gregs;
  // A function expects the stack to be aligned as after a call, which pushes one word.
  registers[REG_RSP] = recovery.stackTop - sizeof(std::uintptr_t);
  *reinterpret_cast<std::uintptr_t*>(registers[REG_RSP]) = 0;
  registers[REG_RBP] = recovery.frame;
  registers[REG_RIP] = reinterpret_cast<greg_t>(recovery.function);
}

}  // namespace splisp::platform
