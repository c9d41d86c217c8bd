#include "marks.h"

#include <llvm/IR/MDBuilder.h>

#include "failure.h"
#include "generated/flags.h"

namespace splisp::bridge {
namespace {

struct FlaggedAttribute {
  uint32_t flags;
  llvm::Attribute::AttrKind attribute;
};

constexpr FlaggedAttribute FUNCTION_ATTRIBUTES[] = {
    {FUNCTION_NO_RETURN, llvm::Attribute::NoReturn},
    {FUNCTION_COLD, llvm::Attribute::Cold},
    {FUNCTION_NO_INLINE, llvm::Attribute::NoInline},
    {FUNCTION_INLINE_HINT, llvm::Attribute::InlineHint},
    {FUNCTION_ALWAYS_INLINE, llvm::Attribute::AlwaysInline},
    {FUNCTION_READ_NONE | FUNCTION_READ_ONLY, llvm::Attribute::WillReturn},
};

constexpr FlaggedAttribute CALL_ATTRIBUTES[] = {
    {CALL_NO_MERGE, llvm::Attribute::NoMerge},
    {CALL_COLD, llvm::Attribute::Cold},
    {CALL_NO_INLINE, llvm::Attribute::NoInline},
};

// The odds that Clang gives `__builtin_expect`.
constexpr uint32_t LIKELY_WEIGHT = 2000;
constexpr uint32_t UNLIKELY_WEIGHT = 1;

llvm::MDNode* aliasTag(llvm::LLVMContext& context, uint32_t aliasClass) {
  llvm::MDBuilder builder(context);
  llvm::MDNode* type = builder.createTBAAScalarTypeNode(std::to_string(aliasClass),
                                                        builder.createTBAARoot("splisp"));
  return builder.createTBAAStructTagNode(type, type, 0);
}

}  // namespace

void markFunction(llvm::Function& function, uint32_t flags) {
  for (const auto& row : FUNCTION_ATTRIBUTES) {
    if (flags & row.flags) function.addFnAttr(row.attribute);
  }
  if (flags & FUNCTION_READ_NONE) function.setDoesNotAccessMemory();
  if (flags & FUNCTION_READ_ONLY) function.setOnlyReadsMemory();
  if (flags & FUNCTION_INACCESSIBLE_MEMORY_ONLY) function.setOnlyAccessesInaccessibleMemory();
  if (flags & FUNCTION_PRESERVE_MOST) function.setCallingConv(llvm::CallingConv::PreserveMost);
  if (flags & FUNCTION_ZERO_EXTEND_RESULT) function.addRetAttr(llvm::Attribute::ZExt);
}

void markCall(llvm::CallInst& call, uint32_t flags) {
  for (const auto& row : CALL_ATTRIBUTES) {
    if (flags & row.flags) call.addFnAttr(row.attribute);
  }
  if (flags & CALL_PRESERVE_MOST) call.setCallingConv(llvm::CallingConv::PreserveMost);
  if (flags & CALL_MUST_TAIL) call.setTailCallKind(llvm::CallInst::TCK_MustTail);
  if (flags & CALL_NO_TAIL) call.setTailCallKind(llvm::CallInst::TCK_NoTail);
}

void markAccess(llvm::Instruction& access, uint32_t aliasClass, uint32_t flags) {
  llvm::LLVMContext& context = access.getContext();
  if (auto* load = llvm::dyn_cast<llvm::LoadInst>(&access)) {
    load->setVolatile(flags & ACCESS_VOLATILE);
    if (flags & ACCESS_INVARIANT) {
      load->setMetadata(llvm::LLVMContext::MD_invariant_load, llvm::MDNode::get(context, {}));
    }
  } else if (auto* store = llvm::dyn_cast<llvm::StoreInst>(&access)) {
    store->setVolatile(flags & ACCESS_VOLATILE);
  } else {
    throw Failure("markAccess needs a load or a store");
  }
  if (aliasClass != 0)
    access.setMetadata(llvm::LLVMContext::MD_tbaa, aliasTag(context, aliasClass));
}

void markBranch(llvm::BranchInst& branch, bool likelySide) {
  if (!branch.isConditional()) throw Failure("markBranch needs a conditional branch");
  branch.setMetadata(llvm::LLVMContext::MD_prof,
                     llvm::MDBuilder(branch.getContext())
                         .createBranchWeights(likelySide ? LIKELY_WEIGHT : UNLIKELY_WEIGHT,
                                              likelySide ? UNLIKELY_WEIGHT : LIKELY_WEIGHT));
}

bool hasAliasClass(const llvm::Instruction& access, uint32_t aliasClass) {
  return access.getMetadata(llvm::LLVMContext::MD_tbaa) ==
         aliasTag(access.getContext(), aliasClass);
}

bool mayOverlap(const llvm::Instruction& access, const llvm::Instruction& other) {
  const llvm::MDNode* first = access.getMetadata(llvm::LLVMContext::MD_tbaa);
  const llvm::MDNode* second = other.getMetadata(llvm::LLVMContext::MD_tbaa);
  return first == nullptr || second == nullptr || first == second;
}

std::optional<bool> likelySide(const llvm::BranchInst& branch) {
  const llvm::MDNode* weights = branch.getMetadata(llvm::LLVMContext::MD_prof);
  if (weights == nullptr || weights->getNumOperands() != 3) return {};
  const auto weight = [&](unsigned side) {
    return llvm::mdconst::extract<llvm::ConstantInt>(weights->getOperand(1 + side))->getZExtValue();
  };
  // Branches that LLVM has merged have other weights.
  constexpr uint64_t ODDS = LIKELY_WEIGHT / 16;
  if (weight(0) > ODDS * weight(1)) return true;
  return weight(1) > ODDS * weight(0) ? std::optional(false) : std::nullopt;
}

}  // namespace splisp::bridge
