// The places where a function's machine code keeps words, once registers have been allocated.
#pragma once

#include <llvm/ADT/BitVector.h>
#include <llvm/CodeGen/MachineFunction.h>

#include <map>
#include <vector>

#include "platform/machine_code.h"

namespace splisp::bridge {

// A set of the general registers, one bit for each.
using RegisterSet = uint32_t;

// LLVM does not publish its numbers for registers, so these come by name.
class GeneralRegisters {
 public:
  static constexpr unsigned COUNT = platform::GENERAL_REGISTERS.size();
  static constexpr RegisterSet STACK_POINTER = 1 << 0;
  static constexpr RegisterSet FRAME_POINTER = 1 << 1;
  static constexpr RegisterSet FOR_VALUES =
      ((uint64_t{1} << COUNT) - 1) & ~STACK_POINTER & ~FRAME_POINTER;

  explicit GeneralRegisters(const llvm::TargetSubtargetInfo& target);

  // The register that this one is all or part of, or the empty set if it is of another class.
  RegisterSet containing(llvm::Register part) const { return containing_[part]; }
  // Likewise, but empty too if writing the part leaves the rest as it was.
  RegisterSet replacedBy(llvm::Register part) const { return replacedBy_[part]; }
  RegisterSet clobberedBy(const llvm::MachineOperand& mask) const;
  // Those that the function must hand back as it got them.
  RegisterSet calleeSaved(const llvm::MachineFunction& function) const;

  void zeroBefore(llvm::MachineInstr& instruction, RegisterSet registers) const;
  void zeroExtendFlags(llvm::MachineFunction& function) const;

 private:
  std::vector<RegisterSet> containing_;
  std::vector<RegisterSet> replacedBy_;
  std::array<llvm::MCPhysReg, COUNT> whole_{};
  std::array<llvm::MCPhysReg, COUNT> lowHalf_{};
};

// The slots of one function's frame to which values are spilled, numbered from 0.
class SpillSlots {
 public:
  struct Access {
    unsigned slot;
    // If not, the instruction may read the slot.
    bool overwrites;
  };

  SpillSlots(const llvm::MachineFunction& function, const GeneralRegisters& registers);

  // A frame that is too large or too irregular has no slots here, and must be kept whole.
  bool areKnown() const { return areKnown_; }
  unsigned count() const { return slots_.size(); }
  // How many bytes below the frame pointer the copies of the arguments start, or 0 if there are
  // none. Only a backtrace reads them, so they are never live.
  uint32_t arguments() const { return arguments_; }
  std::optional<Access> accessBy(const llvm::MachineInstr& instruction) const;

  // The bits of a `FrameMap` in which these slots are live, and all that is no spill slot.
  std::vector<uint32_t> mapOf(const llvm::BitVector& live) const;

 private:
  // In bytes from the frame pointer, and so negative.
  struct Extent {
    int64_t start;
    int64_t end;
  };

  static void include(std::vector<uint32_t>& map, Extent extent);

  const GeneralRegisters& registers_;
  std::vector<Extent> slots_;
  std::map<int64_t, unsigned> slotByStart_;
  std::vector<uint32_t> alwaysLive_;
  uint32_t arguments_ = 0;
  bool areKnown_ = false;
};

}  // namespace splisp::bridge
