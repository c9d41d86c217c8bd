// The machine that code is made for, and the conventions that every module follows.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

#include <memory>

namespace splisp::bridge {

enum class Tier {
  baseline,       // unoptimised, through FastISel
  largeBaseline,  // the same, but on another thread, so that Ctrl-C need not wait for it
  optimised,      // for this machine's processor
  portable,       // optimised, for any processor of the architecture
};

inline constexpr size_t TIER_COUNT = 4;

inline bool isBaseline(Tier tier) { return tier == Tier::baseline || tier == Tier::largeBaseline; }

void initialiseTarget();

// Each is made on first use and lasts as long as the process.
llvm::TargetMachine& targetMachine(Tier tier);

const llvm::DataLayout& dataLayout();

void setTarget(llvm::Module& module);

// Gives every function a frame pointer and no unwind table, and puts every symbol within reach.
void applyConventions(llvm::Module& module);

// Throws what LLVM's verifier finds.
void verify(const llvm::Module& module);

}  // namespace splisp::bridge
