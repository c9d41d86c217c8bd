// A site is the compiler's number for a place in the source. It travels as the line of a debug
// location, which LLVM keeps through inlining, but no DWARF is ever written: that would double
// the cost of a small module.
#pragma once

#include <llvm/CodeGen/AsmPrinter.h>
#include <llvm/IR/IRBuilder.h>

#include <cstdint>
#include <vector>

#include "llvm_versions.h"

namespace splisp::bridge {

// An instruction's own site, then those of the calls that it was inlined through.
using Sites = llvm::SmallVector<uint32_t, 2>;

void locate(llvm::IRBuilderBase& builder, uint32_t site);

Sites sitesOf(const llvm::DebugLoc& location);

// What our watchers of the assembly printer do not care about.
class InstructionWatcher : public versioned::PrinterHandler {
 public:
  explicit InstructionWatcher(llvm::AsmPrinter& printer)
      : PrinterHandler(printer), printer_(printer) {}
  void endModule() override {}
  void endInstruction() override {}

 protected:
  llvm::AsmPrinter& printer_;
};

}  // namespace splisp::bridge
