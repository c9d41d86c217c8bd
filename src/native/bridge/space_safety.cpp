#include "space_safety.h"

#include <llvm/ADT/PostOrderIterator.h>

namespace splisp::bridge {

struct SpaceSafetyPass::Live {
  RegisterSet registers;
  llvm::BitVector slots;
};

void SpaceSafetyPass::getAnalysisUsage(llvm::AnalysisUsage& usage) const {
  usage.setPreservesAll();
  MachineFunctionPass::getAnalysisUsage(usage);
}

bool SpaceSafetyPass::runOnMachineFunction(llvm::MachineFunction& function) {
  if (!registers_) registers_ = std::make_unique<GeneralRegisters>(function.getSubtarget());
  calleeSaved_ = registers_->calleeSaved(function);
  calls_.clear();
  // Or a flag would keep most of the pointer that its register held before.
  registers_->zeroExtendFlags(function);
  const SpillSlots slots(function, *registers_);
  arguments_ = slots.arguments();
  findLive(function, slots);
  clearDeadRegisters(function);
  return true;
}

const std::vector<uint32_t>* SpaceSafetyPass::mapOf(const llvm::MachineInstr& call) const {
  const auto found = calls_.find(&call);
  return found != calls_.end() && found->second.hasMap ? &found->second.map : nullptr;
}

// Backward dataflow. Successors come first, so only a loop needs a second round.
void SpaceSafetyPass::findLive(const llvm::MachineFunction& function, const SpillSlots& slots) {
  const Live nothing{0, llvm::BitVector(slots.count())};
  std::vector<Live> atStart(function.getNumBlockIDs(), nothing);
  const auto order = llvm::to_vector<16>(llvm::post_order(&function));
  for (bool isSettled = false; !isSettled;) {
    isSettled = true;
    llvm::BitVector consulted(atStart.size());
    for (const llvm::MachineBasicBlock* block : order) {
      Live live = nothing;
      for (const llvm::MachineBasicBlock* next : block->successors()) {
        consulted.set(next->getNumber());
        live.registers |= atStart[next->getNumber()].registers;
        live.slots |= atStart[next->getNumber()].slots;
      }
      for (const llvm::MachineInstr& instruction : llvm::reverse(*block)) {
        if (isCallThatWaits(instruction)) noteCall(instruction, slots, live);
        stepBack(instruction, slots, live);
      }
      Live& known = atStart[block->getNumber()];
      const bool grew = live.registers != known.registers || live.slots != known.slots;
      if (grew && consulted.test(block->getNumber())) isSettled = false;
      known = std::move(live);
    }
  }
}

void SpaceSafetyPass::stepBack(const llvm::MachineInstr& instruction, const SpillSlots& slots,
                               Live& live) const {
  RegisterSet read = instruction.isReturn() ? calleeSaved_ : 0;
  RegisterSet replaced = 0;
  for (const llvm::MachineOperand& operand : instruction.operands()) {
    if (operand.isRegMask()) replaced |= registers_->clobberedBy(operand);
    if (!operand.isReg()) continue;
    if (operand.readsReg()) read |= registers_->containing(operand.getReg());
    // An implicit definition of a whole register may only say that a part of it has changed.
    if (operand.isDef() && !operand.isImplicit() && !instruction.isMetaInstruction()) {
      replaced |= registers_->replacedBy(operand.getReg());
    }
  }
  // A conditional tail call also goes on to the next instruction.
  if (instruction.isReturn()) replaced = 0;
  live.registers = (live.registers & ~replaced) | read;
  if (const auto access = slots.accessBy(instruction))
    live.slots[access->slot] = !access->overwrites;
}

void SpaceSafetyPass::noteCall(const llvm::MachineInstr& call, const SpillSlots& slots,
                               const Live& after) {
  RegisterSet dead = GeneralRegisters::FOR_VALUES & ~after.registers;
  for (const llvm::MachineOperand& operand : call.operands()) {
    if (operand.isRegMask()) dead &= ~registers_->clobberedBy(operand);
    if (operand.isReg()) dead &= ~registers_->containing(operand.getReg());
  }
  // Every check has a call that raises its error. Those are too many to be worth the room.
  const bool raises = call.getParent()->succ_empty() && &call == &call.getParent()->back();
  calls_[&call] = {raises ? 0 : dead, slots.mapOf(after.slots), slots.areKnown()};
}

// Forward dataflow, so that a register is not zeroed when it is still the caller's, or still zero.
void SpaceSafetyPass::clearDeadRegisters(llvm::MachineFunction& function) {
  std::vector<RegisterSet> writtenAtStart(function.getNumBlockIDs());
  writtenAtStart[function.front().getNumber()] = GeneralRegisters::FOR_VALUES & ~calleeSaved_;
  const llvm::ReversePostOrderTraversal<llvm::MachineFunction*> order(&function);
  for (bool isSettled = false; !isSettled;) {
    isSettled = true;
    llvm::BitVector passed(writtenAtStart.size());
    for (const llvm::MachineBasicBlock* block : order) {
      passed.set(block->getNumber());
      RegisterSet written = writtenAtStart[block->getNumber()];
      for (const llvm::MachineInstr& instruction : *block)
        written = stepForward(instruction, written);
      for (const llvm::MachineBasicBlock* next : block->successors()) {
        RegisterSet& known = writtenAtStart[next->getNumber()];
        if ((written & ~known) != 0 && passed.test(next->getNumber())) isSettled = false;
        known |= written;
      }
    }
  }
  for (llvm::MachineBasicBlock* block : order) {
    RegisterSet written = writtenAtStart[block->getNumber()];
    for (llvm::MachineInstr& instruction : *block) {
      if (isCallThatWaits(instruction)) {
        Call& call = calls_[&instruction];
        registers_->zeroBefore(instruction, written & call.dead);
        // Arguments on the stack lie in this frame, but it is the callee that reads them.
        if ((written & GeneralRegisters::STACK_POINTER) != 0) call.hasMap = false;
      }
      written = stepForward(instruction, written);
    }
  }
}

// The stack pointer counts as written when an argument has been stored through it.
RegisterSet SpaceSafetyPass::stepForward(const llvm::MachineInstr& instruction,
                                         RegisterSet written) const {
  const bool waits = isCallThatWaits(instruction);
  if (waits) written &= ~(calls_.find(&instruction)->second.dead | GeneralRegisters::STACK_POINTER);
  const bool mayPassArgument =
      !waits && instruction.mayStore() && !instruction.getFlag(llvm::MachineInstr::FrameSetup);
  for (const llvm::MachineOperand& operand : instruction.operands()) {
    if (operand.isRegMask()) written |= registers_->clobberedBy(operand);
    if (!operand.isReg()) continue;
    const RegisterSet named = registers_->containing(operand.getReg());
    if (named == GeneralRegisters::STACK_POINTER ? mayPassArgument : operand.isDef())
      written |= named;
  }
  return written;
}

}  // namespace splisp::bridge
