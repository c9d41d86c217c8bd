#include "short_loops.h"

#include <llvm/Transforms/Utils/LoopUtils.h>

namespace splisp::bridge {
namespace {

constexpr unsigned MOST_UNROLLED_TURNS = 9;
constexpr unsigned MOST_UNROLLED_INSTRUCTIONS = 1200;

bool isWorthUnrolling(llvm::Loop& loop, llvm::ScalarEvolution& evolution) {
  if (loop.isOutermost() || !loop.isInnermost()) return false;
  size_t size = 0;
  bool hasFloats = false;
  for (const llvm::BasicBlock* block : loop.blocks()) {
    size += block->size();
    for (const llvm::Instruction& instruction : *block) {
      hasFloats |= instruction.isBinaryOp() && instruction.getType()->isDoubleTy();
    }
  }
  if (!hasFloats) return false;
  llvm::SmallVector<llvm::BasicBlock*> exiting;
  loop.getExitingBlocks(exiting);
  return llvm::any_of(exiting, [&](llvm::BasicBlock* block) {
    // The loop's test is made once more than its body runs.
    const unsigned tests = evolution.getSmallConstantTripCount(&loop, block);
    return tests > 0 && tests - 1 <= MOST_UNROLLED_TURNS &&
           (tests - 1) * size <= MOST_UNROLLED_INSTRUCTIONS;
  });
}

}  // namespace

llvm::PreservedAnalyses MarkShortLoopsPass::run(llvm::Loop& loop, llvm::LoopAnalysisManager&,
                                                llvm::LoopStandardAnalysisResults& results,
                                                llvm::LPMUpdater&) {
  if (isWorthUnrolling(loop, results.SE)) {
    llvm::addStringMetadataToLoop(&loop, "llvm.loop.unroll.full", 1);
  }
  return llvm::PreservedAnalyses::all();
}

}  // namespace splisp::bridge
