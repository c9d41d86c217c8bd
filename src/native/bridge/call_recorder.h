#pragma once

#include <map>
#include <string>

#include "shared/call_table.h"
#include "sites.h"
#include "space_safety.h"
#include "target.h"

namespace splisp::bridge {

// Where some instructions came from.
struct Origin {
  Sites sites;
  // Of their function: see `SpillSlots`.
  uint32_t arguments = 0;
};

// Where every instruction of a module came from, for the profiler.
struct LineTable {
  // From the anchor: the start of each run of instructions, and then the end of the last.
  std::vector<int32_t> offsets;
  std::vector<Sites> sites;

  const Sites* find(int64_t offset) const;
};

// What is known of a module's calls, for backtraces and for the collector.
struct Calls {
  // The bytes of a `CallTable`, or none if the module makes no call.
  std::vector<uint8_t> bytes;
  // Of each call of the table, in order.
  std::vector<Origin> origins;
  LineTable lines;

  const CallTable* table() const { return reinterpret_cast<const CallTable*>(bytes.data()); }
};

// The function that offsets are counted from, if the module has one.
const llvm::Function* anchorOf(const llvm::Module& module);

// Labels each call's return address, and has the assembler write a `CallTable` into a section.
// It makes the `LineTable` likewise.
class CallRecorder final : public InstructionWatcher {
 public:
  CallRecorder(llvm::AsmPrinter& printer, const SpaceSafetyPass& maps, Tier tier)
      : InstructionWatcher(printer),
        maps_(maps),
        isLibrary_(tier == Tier::portable),
        isBaseline_(isBaseline(tier)) {}

  void beginModule(llvm::Module* module) override;
  void beginInstruction(const llvm::MachineInstr* instruction) override;
  void endInstruction() override;
  void endModule() override;

  // Those of the module last printed, given its object file.
  Calls takeCalls(llvm::StringRef object);

 private:
  struct Recorded {
    llvm::MCSymbol* returnLabel;
    // Where its map starts in `mapWords_`.
    std::optional<size_t> map;
  };

  size_t intern(const std::vector<uint32_t>& map);
  void noteLine(const llvm::MachineInstr& instruction);
  void writeLines();
  void exportTable();

  const SpaceSafetyPass& maps_;
  const bool isLibrary_;
  const bool isBaseline_;
  const llvm::Function* anchor_ = nullptr;
  bool inCall_ = false;
  std::vector<Recorded> recorded_;
  std::vector<Origin> origins_;
  const llvm::Function* function_ = nullptr;
  const llvm::DILocation* location_ = nullptr;
  std::vector<llvm::MCSymbol*> lineLabels_;
  std::vector<Sites> lineSites_;
  std::vector<uint32_t> mapWords_;
  std::map<std::vector<uint32_t>, size_t> interned_;
};

}  // namespace splisp::bridge
