// LLVM's back end: a module in, machine code out.
#pragma once

#include <string>

#include "call_recorder.h"
#include "listing.h"
#include "target.h"

namespace splisp::bridge {

struct MachineCode {
  std::string object;
  Calls calls;
};

MachineCode generateObject(llvm::Module& module, Tier tier);

Listing listAssembly(llvm::Module& module, Tier tier);

}  // namespace splisp::bridge
