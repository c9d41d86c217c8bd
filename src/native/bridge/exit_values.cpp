#include "exit_values.h"

#include <llvm/IR/Instructions.h>

namespace splisp::bridge {

llvm::PreservedAnalyses KeepExitValuesPass::run(llvm::Loop& loop, llvm::LoopAnalysisManager&,
                                                llvm::LoopStandardAnalysisResults&,
                                                llvm::LPMUpdater&) {
  llvm::SmallVector<llvm::Loop::Edge> exits;
  loop.getExitEdges(exits);
  for (const auto& [from, to] : exits) {
    llvm::Instruction* branch = from->getTerminator();
    if (!loop.isLoopInvariant(branch->getOperand(0))) continue;
    for (llvm::PHINode& exitValue : to->phis()) {
      auto* variable = llvm::dyn_cast<llvm::PHINode>(exitValue.getIncomingValueForBlock(from));
      if (variable == nullptr || variable->getParent() != loop.getHeader()) continue;
      exitValue.setIncomingValueForBlock(from, new llvm::FreezeInst(variable, "", branch));
    }
  }
  return llvm::getLoopPassPreservedAnalyses();
}

}  // namespace splisp::bridge
