#include "tag_tests.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/PatternMatch.h>

namespace splisp::bridge {
namespace {

constexpr uint64_t WIDEST_TAG_MASK = 7;

void shorten(llvm::ICmpInst& test) {
  using namespace llvm::PatternMatch;
  llvm::Value* word = nullptr;
  uint64_t mask = 0;
  uint64_t tag = 0;
  if (!test.isEquality() || !match(test.getOperand(1), m_ConstantInt(tag)) ||
      !match(test.getOperand(0), m_OneUse(m_And(m_Value(word), m_ConstantInt(mask))))) {
    return;
  }
  if (tag == 0 || tag > mask || mask > WIDEST_TAG_MASK || !llvm::isMask_64(mask)) return;
  auto* masked = llvm::dyn_cast<llvm::Instruction>(test.getOperand(0));
  if (masked == nullptr) return;
  llvm::IRBuilder<> builder(&test);
  llvm::Type* type = word->getType();
  llvm::Value* untagged = builder.CreateSub(word, llvm::ConstantInt::get(type, tag), "untagged");
  test.setOperand(0, builder.CreateAnd(untagged, mask));
  test.setOperand(1, llvm::ConstantInt::get(type, 0));
  masked->eraseFromParent();
}

}  // namespace

llvm::PreservedAnalyses ShortenTagTestsPass::run(llvm::Function& function,
                                                 llvm::FunctionAnalysisManager&) {
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    if (auto* test = llvm::dyn_cast<llvm::ICmpInst>(&instruction)) shorten(*test);
  }
  return llvm::PreservedAnalyses::none();
}

}  // namespace splisp::bridge
