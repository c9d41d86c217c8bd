// Module → machine code, on this thread or on another.
#pragma once

#include <future>
#include <memory>
#include <mutex>
#include <string>

#include "code_generator.h"

namespace splisp::bridge {

struct Compiled {
  MachineCode code;
  // The name of the function that the calls' offsets are counted from.
  std::string anchor;
};

// A tier has one target machine and one pipeline. Whoever uses those of `Tier::optimised` holds
// this.
std::mutex& optimisedTierMutex();

Compiled compile(llvm::Module& module, Tier tier);

// Optimises too, and frees the context. Nothing waits for the thread if the future is dropped.
std::future<Compiled> compileInBackground(llvm::Module& module,
                                          std::unique_ptr<llvm::LLVMContext> context);

}  // namespace splisp::bridge
