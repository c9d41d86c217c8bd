#pragma once

#include <llvm/Transforms/Scalar/LoopPassManager.h>

namespace splisp::bridge {

// Asks LLVM to unroll each inner loop on floats that has a small, constant number of turns, such as
// those over a convolution's 3 by 3 weights. The loop around it is then an innermost one, and can
// be versioned and vectorised.
struct MarkShortLoopsPass : llvm::PassInfoMixin<MarkShortLoopsPass> {
  llvm::PreservedAnalyses run(llvm::Loop& loop, llvm::LoopAnalysisManager& analyses,
                              llvm::LoopStandardAnalysisResults& results,
                              llvm::LPMUpdater& updater);
};

}  // namespace splisp::bridge
