// The attributes and metadata that llvm-bindings cannot set. src/emit/bridge.ts names the flags.
#pragma once

#include <llvm/IR/Instructions.h>

#include <cstdint>

#include <optional>

namespace splisp::bridge {

void markFunction(llvm::Function& function, uint32_t flags);
void markCall(llvm::CallInst& call, uint32_t flags);
void markAccess(llvm::Instruction& access, uint32_t aliasClass, uint32_t flags);
void markBranch(llvm::BranchInst& branch, bool likelySide);

// These read the marks back.
bool hasAliasClass(const llvm::Instruction& access, uint32_t aliasClass);
bool mayOverlap(const llvm::Instruction& access, const llvm::Instruction& other);
std::optional<bool> likelySide(const llvm::BranchInst& branch);

}  // namespace splisp::bridge
