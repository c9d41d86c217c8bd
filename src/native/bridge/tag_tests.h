#pragma once

#include <llvm/IR/PassManager.h>

namespace splisp::bridge {

// Rewrites `(word & mask) == tag` as `((word - tag) & mask) == 0`. On x86-64 the first is a move,
// an `and` and a comparison; the second is a `lea` and a test that fuses with its branch. It must
// run last, as instcombine prefers the first.
struct ShortenTagTestsPass : llvm::PassInfoMixin<ShortenTagTestsPass> {
  llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);
};

}  // namespace splisp::bridge
