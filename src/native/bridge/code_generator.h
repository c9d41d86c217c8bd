// LLVM's back end: a module in, machine code out.
#pragma once

#include <string>

#include "call_recorder.h"
#include "target.h"

namespace splisp::bridge {

struct MachineCode {
  std::string object;
  Calls calls;
};

MachineCode generateObject(llvm::Module& module, Tier tier);

// Each instruction follows its site comment.
std::string generateAssembly(llvm::Module& module, Tier tier);

}  // namespace splisp::bridge
