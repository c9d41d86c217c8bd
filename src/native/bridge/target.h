// The machine that code is made for, and the conventions that every module follows.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

#include <memory>

namespace splisp::bridge {

inline constexpr const char* TRIPLE = "x86_64-unknown-linux-gnu";
inline constexpr const char* DATA_LAYOUT =
    "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128";

enum class Tier {
  baseline,   // unoptimised, through FastISel
  optimised,  // for this machine's processor
  portable,   // optimised, for any x86-64-v2 processor
};

void initialiseTarget();

// Each is made on first use and lasts as long as the process.
llvm::TargetMachine& targetMachine(Tier tier);

void setTarget(llvm::Module& module);

// Gives every function a frame pointer and no unwind table, and puts every symbol within reach.
void applyConventions(llvm::Module& module);

// Throws what LLVM's verifier finds.
void verify(const llvm::Module& module);

}  // namespace splisp::bridge
