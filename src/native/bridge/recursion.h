#pragma once

#include <llvm/IR/PassManager.h>

namespace splisp::bridge {

// Inlines a small recursive function into itself, which LLVM's inliner never does. It saves calls,
// and the processor predicts only the last few returns, so fewer frames also mean fewer misses.
struct UnrollRecursionPass : llvm::PassInfoMixin<UnrollRecursionPass> {
  llvm::PreservedAnalyses run(llvm::Module& module, llvm::ModuleAnalysisManager& analyses);
};

}  // namespace splisp::bridge
