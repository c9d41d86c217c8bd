#pragma once

#include <llvm/IR/PassManager.h>

namespace splisp::bridge {

// Gives a counted loop a fast copy that has no guards, and so can be vectorised (Artigas, Gupta,
// Midkiff and Moreira, "Automatic Loop Transformations and Parallelization for Java"). A guard is a
// branch with a cold side: a test of a bound, of overflow, of a kind, or for Ctrl-C.
//
//   while (i != n) {                    do {
//     guard a holds floats                turns = min(n - i, STRIP)
//     guard i + 1 < length(a)             if (!(a holds floats && i + turns < length(a) &&
//     !Ctrl-C)) a[i] = a[i + 1]            →          break guard not Ctrl-C repeat (turns) { a[i]
//     = a[i + 1]; i += 1 } i += 1                            } while (turns == STRIP)
//   }                                   while (i != n) { as before }
//
// The loop as it was does whatever the copy leaves, which is usually just its last test. So an
// error still comes on the turn where it belongs, after the effects of all earlier turns.
//
// Loops must be in LLVM's simplified and closed forms, and not yet rotated.
struct VersionLoopsPass : llvm::PassInfoMixin<VersionLoopsPass> {
  llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);
};

bool hasVersionedLoop(const llvm::Function& function);

}  // namespace splisp::bridge
