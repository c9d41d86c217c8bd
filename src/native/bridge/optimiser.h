#pragma once

#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

namespace splisp::bridge {

// Runs a pipeline much shorter than LLVM's own -O2: the passes that earn their time on our IR.
void optimise(llvm::Module& module, llvm::TargetMachine& machine);

}  // namespace splisp::bridge
