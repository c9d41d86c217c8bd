#include "marks.h"

#include <llvm/IR/MDBuilder.h>

#include "failure.h"

namespace splisp::bridge {
namespace {

enum FunctionFlag : uint32_t {
  FUNCTION_NO_RETURN = 1 << 0,
  FUNCTION_COLD = 1 << 1,
  FUNCTION_NO_INLINE = 1 << 2,
  FUNCTION_INLINE_HINT = 1 << 3,
  FUNCTION_ALWAYS_INLINE = 1 << 4,
  FUNCTION_READ_NONE = 1 << 5,
  FUNCTION_INACCESSIBLE_MEMORY_ONLY = 1 << 6,
  FUNCTION_PRESERVE_MOST = 1 << 7,
  FUNCTION_ZERO_EXTEND_RESULT = 1 << 8,
  FUNCTION_READ_ONLY = 1 << 9,
};

enum CallFlag : uint32_t {
  CALL_MUST_TAIL = 1 << 0,
  CALL_PRESERVE_MOST = 1 << 1,
  CALL_NO_MERGE = 1 << 2,
  CALL_COLD = 1 << 3,
  CALL_NO_INLINE = 1 << 4,
  CALL_NO_TAIL = 1 << 5,
};

enum AccessFlag : uint32_t { ACCESS_VOLATILE = 1 << 0, ACCESS_INVARIANT = 1 << 1 };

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
    {FUNCTION_READ_NONE, llvm::Attribute::ReadNone},
    {FUNCTION_READ_ONLY, llvm::Attribute::ReadOnly},
    {FUNCTION_READ_NONE | FUNCTION_READ_ONLY, llvm::Attribute::WillReturn},
    {FUNCTION_INACCESSIBLE_MEMORY_ONLY, llvm::Attribute::InaccessibleMemOnly},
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

}  // namespace splisp::bridge
