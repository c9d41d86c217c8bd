// Makes machine code safe for space: no frame or register keeps a value alive after its last use.
//
// The collector takes any word of the stack for a pointer, and a callee saves its caller's
// registers there. So this last pass finds, by dataflow analysis, what is live during each call:
//
// - It zeroes the dead registers that the call would preserve. That costs next to nothing.
// - It makes a map of the frame's live words, by which the collector zeroes the rest. Stores here
//   would cost every call, since a new frame starts out full of what older ones left.
#pragma once

#include <llvm/ADT/DenseMap.h>
#include <llvm/CodeGen/MachineFunctionPass.h>

#include "machine_frame.h"

namespace splisp::bridge {

class SpaceSafetyPass final : public llvm::MachineFunctionPass {
 public:
  static inline char ID = 0;

  SpaceSafetyPass() : MachineFunctionPass(ID) {}

  bool runOnMachineFunction(llvm::MachineFunction& function) override;
  void getAnalysisUsage(llvm::AnalysisUsage& usage) const override;

  // The bits of the `FrameMap` of a call in the latest function, or null if it can have none.
  const std::vector<uint32_t>* mapOf(const llvm::MachineInstr& call) const;
  // Of the latest function: see `SpillSlots`.
  uint32_t arguments() const { return arguments_; }

 private:
  struct Live;
  struct Call {
    RegisterSet dead = 0;
    std::vector<uint32_t> map;
    bool hasMap = false;
  };

  void findLive(const llvm::MachineFunction& function, const SpillSlots& slots);
  void stepBack(const llvm::MachineInstr& instruction, const SpillSlots& slots, Live& live) const;
  void noteCall(const llvm::MachineInstr& call, const SpillSlots& slots, const Live& after);
  void clearDeadRegisters(llvm::MachineFunction& function);
  RegisterSet stepForward(const llvm::MachineInstr& instruction, RegisterSet written) const;

  std::unique_ptr<GeneralRegisters> registers_;
  RegisterSet calleeSaved_ = 0;
  uint32_t arguments_ = 0;
  llvm::DenseMap<const llvm::MachineInstr*, Call> calls_;
};

// A tail call is not one: nothing of the frame outlasts it.
inline bool isCallThatWaits(const llvm::MachineInstr& instruction) {
  return instruction.isCall() && !instruction.isReturn();
}

}  // namespace splisp::bridge
