#include "machine_frame.h"

#include <llvm/CodeGen/MachineFrameInfo.h>
#include <llvm/CodeGen/MachineRegisterInfo.h>
#include <llvm/CodeGen/TargetFrameLowering.h>
#include <llvm/CodeGen/TargetInstrInfo.h>
#include <llvm/IR/Instructions.h>

#include "shared/call_table.h"

namespace splisp::bridge {
namespace {

// Maps grow with calls times slots, and only a machine-written function has more slots than this.
constexpr unsigned MOST_FRAME_OBJECTS = 8192;
constexpr int64_t FRAME_WORD_BYTES = 8;
// See src/emit/argument-copies.ts.
constexpr llvm::StringLiteral ARGUMENT_COPIES = "argument copies";

}  // namespace

GeneralRegisters::GeneralRegisters(const llvm::TargetSubtargetInfo& target) {
  const llvm::TargetRegisterInfo& info = *target.getRegisterInfo();
  containing_.resize(info.getNumRegs());
  replacedBy_.resize(info.getNumRegs());
  for (llvm::MCPhysReg whole = 1; whole < info.getNumRegs(); whole++) {
    const auto& names = platform::GENERAL_REGISTERS;
    const size_t index = llvm::find(names, llvm::StringRef(info.getName(whole))) - names.begin();
    if (index == COUNT) continue;
    whole_[index] = whole;
    containing_[whole] = replacedBy_[whole] = 1 << index;
    for (llvm::MCSubRegIndexIterator part(whole, &info); part.isValid(); ++part) {
      containing_[part.getSubReg()] = 1 << index;
      if (info.getSubRegIdxSize(part.getSubRegIndex()) != 32) continue;
      lowHalf_[index] = part.getSubReg();
      replacedBy_[part.getSubReg()] = 1 << index;
    }
  }
}

RegisterSet GeneralRegisters::clobberedBy(const llvm::MachineOperand& mask) const {
  RegisterSet clobbered = 0;
  for (unsigned index = 0; index < COUNT; index++) {
    if (mask.clobbersPhysReg(whole_[index])) clobbered |= 1 << index;
  }
  return clobbered & FOR_VALUES;
}

RegisterSet GeneralRegisters::calleeSaved(const llvm::MachineFunction& function) const {
  RegisterSet saved = 0;
  for (const llvm::MCPhysReg* next = function.getRegInfo().getCalleeSavedRegs(); *next; next++) {
    saved |= containing(*next);
  }
  return saved;
}

void GeneralRegisters::zeroBefore(llvm::MachineInstr& instruction, RegisterSet registers) const {
  for (unsigned index = 0; index < COUNT; index++) {
    if ((registers >> index & 1) != 0) platform::zeroRegisterBefore(instruction, lowHalf_[index]);
  }
}

void GeneralRegisters::zeroExtendFlags(llvm::MachineFunction& function) const {
  platform::zeroExtendFlags(
      function, [&](llvm::Register part) { return lowHalf_[__builtin_ctz(containing(part))]; });
}

SpillSlots::SpillSlots(const llvm::MachineFunction& function, const GeneralRegisters& registers)
    : registers_(registers) {
  const llvm::MachineFrameInfo& frame = function.getFrameInfo();
  if (frame.getNumObjects() > MOST_FRAME_OBJECTS || frame.hasVarSizedObjects()) return;
  for (int index = frame.getObjectIndexBegin(); index < frame.getObjectIndexEnd(); index++) {
    if (frame.isDeadObjectIndex(index)) continue;
    llvm::Register base;
    const llvm::TargetFrameLowering& lowering = *function.getSubtarget().getFrameLowering();
    const int64_t start = lowering.getFrameIndexReference(function, index, base).getFixed();
    if (registers.containing(base) != GeneralRegisters::FRAME_POINTER) return;
    const Extent extent{start, start + frame.getObjectSize(index)};
    const llvm::AllocaInst* variable = frame.getObjectAllocation(index);
    if (variable != nullptr && variable->getName() == ARGUMENT_COPIES) {
      arguments_ = -start;
      continue;
    }
    // The fixed objects hold the caller's registers.
    if (frame.isFixedObjectIndex(index) || !frame.isSpillSlotObjectIndex(index)) {
      include(alwaysLive_, extent);
    } else {
      slotByStart_.emplace(start, slots_.size());
      slots_.push_back(extent);
    }
  }
  for (const llvm::CalleeSavedInfo& saved : frame.getCalleeSavedInfo()) {
    if (!frame.isFixedObjectIndex(saved.getFrameIdx())) return;
  }
  areKnown_ = true;
}

std::optional<SpillSlots::Access> SpillSlots::accessBy(
    const llvm::MachineInstr& instruction) const {
  if (slots_.empty() || !instruction.mayLoadOrStore()) return {};
  const auto address = platform::offsetAccessed(instruction, [this](llvm::Register base) {
    return registers_.containing(base) == GeneralRegisters::FRAME_POINTER;
  });
  if (!address) return {};
  const auto after = slotByStart_.upper_bound(*address);
  if (after == slotByStart_.begin()) return {};
  const unsigned slot = std::prev(after)->second;
  const auto [start, end] = slots_[slot];
  if (*address >= end) return {};
  const bool isWhole = *address == start && instruction.hasOneMemOperand() &&
                       instruction.memoperands()[0]->getSize() == uint64_t(end - start);
  return Access{slot, isWhole && !instruction.mayLoad()};
}

void SpillSlots::include(std::vector<uint32_t>& map, Extent extent) {
  for (int64_t below = std::max<int64_t>(1 - extent.end, 1); below <= -extent.start; below++) {
    const size_t word = (below + FRAME_WORD_BYTES - 1) / FRAME_WORD_BYTES;
    map.resize(std::max(map.size(), word / FrameMap::CHUNK_BITS + 1));
    map[word / FrameMap::CHUNK_BITS] |= uint32_t{1} << word % FrameMap::CHUNK_BITS;
  }
}

std::vector<uint32_t> SpillSlots::mapOf(const llvm::BitVector& live) const {
  std::vector<uint32_t> map = alwaysLive_;
  for (const unsigned slot : live.set_bits()) include(map, slots_[slot]);
  return map;
}

}  // namespace splisp::bridge
