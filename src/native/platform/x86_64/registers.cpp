#include "platform/linux/registers.h"

namespace splisp::platform {

std::uintptr_t stackPointer(const ucontext_t& context) {
  return context.uc_mcontext.gregs[REG_RSP];
}

Position positionOf(const ucontext_t& context) {
  constexpr std::uint8_t PUSH_FRAME = 0x55, RETURN = 0xc3, SET_FRAME[] = {0x48, 0x89, 0xe5};
  const greg_t* registers = context.uc_mcontext.gregs;
  const std::uintptr_t instruction = registers[REG_RIP], frame = registers[REG_RBP];
  const std::uintptr_t top = stackPointer(context);
  const auto* next = reinterpret_cast<const std::uint8_t*>(instruction);
  const bool setsFrame =
      next[0] == SET_FRAME[0] && next[1] == SET_FRAME[1] && next[2] == SET_FRAME[2];
  const bool hasNoFrame = *next == PUSH_FRAME || *next == RETURN;
  return {instruction, top, frame, setsFrame ? top + sizeof top : hasNoFrame ? top : 0};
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
