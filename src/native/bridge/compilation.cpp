#include "compilation.h"

#include <csignal>
#include <thread>

#include "failure.h"
#include "optimiser.h"
#include "target.h"

// The process may end while the other thread is at work, so LLVM's static objects must outlive it.
// The linker sends this addon's registrations of their destructors here.
extern "C" int __wrap___cxa_atexit(void (*)(void*), void*, void*) { return 0; }

namespace splisp::bridge {

std::mutex& optimisedTierMutex() {
  static std::mutex mutex;
  return mutex;
}

Compiled compile(llvm::Module& module, Tier tier) {
  std::unique_lock lock(optimisedTierMutex(), std::defer_lock);
  if (tier == Tier::optimised) {
    lock.lock();
    optimise(module, targetMachine(tier));
  }
  Compiled compiled{generateObject(module, tier), {}};
  if (const llvm::Function* anchor = anchorOf(module)) compiled.anchor = anchor->getName();
  return compiled;
}

std::future<Compiled> compileInBackground(llvm::Module& module,
                                          std::unique_ptr<llvm::LLVMContext> context) {
  std::promise<Compiled> promise;
  std::future<Compiled> result = promise.get_future();
  auto work = [&module, context = std::move(context), promise = std::move(promise)]() mutable {
    try {
      promise.set_value(compile(module, Tier::optimised));
    } catch (const Failure&) {
      // After a fatal error LLVM's state is unfit even to be freed.
      static_cast<void>(context.release());
      promise.set_exception(std::current_exception());
    }
  };

  // The thread inherits this mask, so that Ctrl-C always reaches the one that runs the program.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  std::thread(std::move(work)).detach();
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return result;
}

}  // namespace splisp::bridge
