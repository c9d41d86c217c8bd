#include <llvm/CodeGen/MachineInstrBuilder.h>
#include <llvm/CodeGen/TargetInstrInfo.h>
#include <llvm/CodeGen/TargetSubtargetInfo.h>
#include <llvm/Support/TargetSelect.h>

#include "platform/machine_code.h"

namespace splisp::platform {
namespace {

// LLVM does not publish its numbers for instructions, so they are found by name.
unsigned opcodeNamed(const llvm::TargetInstrInfo& instructions, llvm::StringRef name) {
  unsigned opcode = instructions.getNumOpcodes() - 1;
  while (instructions.getName(opcode) != name) opcode--;
  return opcode;
}

}  // namespace

void registerBackEnd() {
  LLVMInitializeX86TargetInfo();
  LLVMInitializeX86Target();
  LLVMInitializeX86TargetMC();
  LLVMInitializeX86AsmPrinter();
}

void zeroRegisterBefore(llvm::MachineInstr& instruction, llvm::MCPhysReg lowHalf) {
  const llvm::TargetInstrInfo& instructions = *instruction.getMF()->getSubtarget().getInstrInfo();
  static const unsigned exclusiveOr = opcodeNamed(instructions, "XOR32rr");
  llvm::BuildMI(*instruction.getParent(), instruction, instruction.getDebugLoc(),
                instructions.get(exclusiveOr), lowHalf)
      .addReg(lowHalf, llvm::RegState::Undef)
      .addReg(lowHalf, llvm::RegState::Undef);
}

void zeroExtendFlags(llvm::MachineFunction& function,
                     llvm::function_ref<llvm::MCPhysReg(llvm::Register)> lowHalfOf) {
  const llvm::TargetInstrInfo& instructions = *function.getSubtarget().getInstrInfo();
  static const unsigned constant = opcodeNamed(instructions, "MOV8ri");
  static const unsigned condition = opcodeNamed(instructions, "SETCCr");
  static const unsigned extend = opcodeNamed(instructions, "MOVZX32rr8");
  for (llvm::MachineBasicBlock& block : function) {
    for (llvm::MachineInstr& write : block) {
      if (write.getOpcode() != constant && write.getOpcode() != condition) continue;
      const llvm::Register flag = write.getOperand(0).getReg();
      // One that reads the register means to keep the rest.
      if (write.readsRegister(flag, function.getSubtarget().getRegisterInfo())) continue;
      llvm::BuildMI(block, std::next(write.getIterator()), write.getDebugLoc(),
                    instructions.get(extend), lowHalfOf(flag))
          .addReg(flag);
    }
  }
}

std::optional<int64_t> offsetAccessed(const llvm::MachineInstr& instruction,
                                      llvm::function_ref<bool(llvm::Register)> isBase) {
  // An address is five operands: base, scale, index, displacement and segment.
  constexpr unsigned DISPLACEMENT = 3;
  for (unsigned at = 0; at + DISPLACEMENT < instruction.getNumExplicitOperands(); at++) {
    const llvm::MachineOperand& base = instruction.getOperand(at);
    const llvm::MachineOperand& displacement = instruction.getOperand(at + DISPLACEMENT);
    if (base.isReg() && isBase(base.getReg()) && displacement.isImm()) return displacement.getImm();
  }
  return std::nullopt;
}

}  // namespace splisp::platform
