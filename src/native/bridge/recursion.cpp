#include "recursion.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include <vector>

namespace splisp::bridge {
namespace {

constexpr unsigned MOST_INSTRUCTIONS = 450;
constexpr unsigned MOST_ROUNDS = 3;

std::vector<llvm::CallInst*> recursiveCalls(llvm::Function& function) {
  std::vector<llvm::CallInst*> calls;
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
    if (call != nullptr && call->getCalledFunction() == &function && !call->isMustTailCall()) {
      calls.push_back(call);
    }
  }
  return calls;
}

void unroll(llvm::Function& function) {
  const unsigned size = function.getInstructionCount();
  llvm::Function* copy = nullptr;
  for (unsigned round = 0; round < MOST_ROUNDS; ++round) {
    const std::vector<llvm::CallInst*> calls = recursiveCalls(function);
    if (calls.empty() || function.getInstructionCount() + calls.size() * size > MOST_INSTRUCTIONS) {
      break;
    }
    if (copy == nullptr) {
      llvm::ValueToValueMapTy values;
      copy = llvm::CloneFunction(&function, values);
    }
    for (llvm::CallInst* call : calls) {
      call->setCalledFunction(copy);
      llvm::InlineFunctionInfo info;
      if (!llvm::InlineFunction(*call, info).isSuccess()) call->setCalledFunction(&function);
    }
  }
  if (copy != nullptr) copy->eraseFromParent();
}

}  // namespace

llvm::PreservedAnalyses UnrollRecursionPass::run(llvm::Module& module,
                                                 llvm::ModuleAnalysisManager&) {
  std::vector<llvm::Function*> functions;
  // Those that can be seen from outside are entries, or are there to be read.
  for (llvm::Function& function : module) {
    if (function.hasLocalLinkage()) functions.push_back(&function);
  }
  for (llvm::Function* function : functions) unroll(*function);
  return llvm::PreservedAnalyses::none();
}

}  // namespace splisp::bridge
