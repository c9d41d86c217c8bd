#include "compilation.h"

#include <llvm/IR/IRBuilder.h>

#include "failure.h"
#include "optimiser.h"
#include "platform/threads.h"
#include "target.h"

// The process may end while the other thread is at work, so LLVM's static objects must outlive it.
// The linker sends this addon's registrations of their destructors here.
extern "C" int __wrap___cxa_atexit(void (*)(void*), void*, void*) { return 0; }

namespace splisp::bridge {

std::mutex& mutexOf(Tier tier) {
  static std::array<std::mutex, TIER_COUNT> mutexes;
  return mutexes[static_cast<size_t>(tier)];
}

Compiled compile(llvm::Module& module, Tier tier) {
  const std::lock_guard lock(mutexOf(tier));
  if (tier == Tier::optimised) optimise(module, tier);
  Compiled compiled{generateObject(module, tier), {}};
  if (const llvm::Function* anchor = anchorOf(module)) compiled.anchor = anchor->getName();
  return compiled;
}

void warmUp() {
  llvm::LLVMContext context;
  llvm::Module module("warm-up", context);
  llvm::IRBuilder<> builder(context);
  auto* function = llvm::Function::Create(llvm::FunctionType::get(builder.getInt64Ty(), false),
                                          llvm::Function::ExternalLinkage, "warm-up", module);
  builder.SetInsertPoint(llvm::BasicBlock::Create(context, "", function));
  builder.CreateRet(builder.CreateCall(function));
  applyConventions(module);
  compile(module, Tier::baseline);
}

std::future<Compiled> compileInBackground(llvm::Module& module,
                                          std::unique_ptr<llvm::LLVMContext> context, Tier tier) {
  const auto task = std::make_shared<std::packaged_task<Compiled()>>(
      [&module, tier, context = std::move(context)]() mutable {
        try {
          Compiled compiled = compile(module, tier);
          context.reset();
          return compiled;
        } catch (const Failure&) {
          // After a fatal error LLVM's state is unfit even to be freed.
          static_cast<void>(context.release());
          throw;
        }
      });
  std::future<Compiled> result = task->get_future();
  // Where no thread can be made, the program waits.
  if (!platform::startThread([task] { (*task)(); })) (*task)();
  return result;
}

}  // namespace splisp::bridge
