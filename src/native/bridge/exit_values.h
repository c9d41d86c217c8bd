#pragma once

#include <llvm/Transforms/Scalar/LoopPassManager.h>

namespace splisp::bridge {

// An exit whose condition never changes can only be taken on a loop's first turn, so `indvars`
// would give it the first values of the loop's variables. That is not safe for space: the head of a
// stream would stay alive for the whole walk. This pass runs just before, and hides those variables
// from it.
struct KeepExitValuesPass : llvm::PassInfoMixin<KeepExitValuesPass> {
  llvm::PreservedAnalyses run(llvm::Loop& loop, llvm::LoopAnalysisManager& analyses,
                              llvm::LoopStandardAnalysisResults& results,
                              llvm::LPMUpdater& updater);
};

}  // namespace splisp::bridge
