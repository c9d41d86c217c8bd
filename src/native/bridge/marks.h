// The attributes and metadata that llvm-bindings cannot set. src/emit/bridge.ts names the flags.
#pragma once

#include <llvm/IR/Instructions.h>

#include <cstdint>

namespace splisp::bridge {

void markFunction(llvm::Function& function, uint32_t flags);
void markCall(llvm::CallInst& call, uint32_t flags);
void markAccess(llvm::Instruction& access, uint32_t aliasClass, uint32_t flags);
void markBranch(llvm::BranchInst& branch, bool likelySide);

}  // namespace splisp::bridge
