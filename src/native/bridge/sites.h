// A site is the compiler's number for a place in the source. It travels as the line of a debug
// location, which LLVM keeps through inlining, but no DWARF is ever written: that would double
// the cost of a small module.
#pragma once

#include <llvm/CodeGen/AsmPrinter.h>
#include <llvm/CodeGen/AsmPrinterHandler.h>
#include <llvm/IR/IRBuilder.h>

#include <cstdint>
#include <vector>

namespace splisp::bridge {

// An instruction's own site, then those of the calls that it was inlined through.
using Sites = llvm::SmallVector<uint32_t, 2>;

void locate(llvm::IRBuilderBase& builder, uint32_t site);

Sites sitesOf(const llvm::DebugLoc& location);

// What our watchers of the assembly printer do not care about.
class InstructionWatcher : public llvm::AsmPrinterHandler {
 public:
  explicit InstructionWatcher(llvm::AsmPrinter& printer) : printer_(printer) {}
  void setSymbolSize(const llvm::MCSymbol*, uint64_t) override {}
  void endModule() override {}
  void beginFunction(const llvm::MachineFunction*) override {}
  void endFunction(const llvm::MachineFunction*) override {}
  void endInstruction() override {}

 protected:
  llvm::AsmPrinter& printer_;
};

}  // namespace splisp::bridge
