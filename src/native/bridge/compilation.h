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

// A tier has one target machine and one pipeline. Whoever uses them holds this.
std::mutex& mutexOf(Tier tier);

Compiled compile(llvm::Module& module, Tier tier);

// Compiles a tiny module, so that the baseline's pipeline is made and its code is in memory.
void warmUp();

// Frees the context. Nothing waits for the thread if the future is dropped.
std::future<Compiled> compileInBackground(llvm::Module& module,
                                          std::unique_ptr<llvm::LLVMContext> context, Tier tier);

}  // namespace splisp::bridge
