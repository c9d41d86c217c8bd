#pragma once

#include <llvm/IR/Module.h>

#include "target.h"

namespace splisp::bridge {

// Runs a pipeline much shorter than LLVM's own -O2: the passes that earn their time on our IR.
void optimise(llvm::Module& module, Tier tier);

}  // namespace splisp::bridge
