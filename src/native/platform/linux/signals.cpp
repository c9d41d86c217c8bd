#include "platform/signals.h"

#include <csignal>
#include <cstddef>

#include "platform/linux/registers.h"

namespace splisp::platform {
namespace {

struct Catch {
  const char* description;
  SignalHandler handler;
  struct sigaction earlier;
};

Catch catches[NSIG];
bool passesInterruptsOn;

stack_t earlierSignalStack;
alignas(16) std::byte signalStack[64 << 10];

bool recover(int number, const siginfo_t& information, void* opaqueContext) {
  ucontext_t& context = *static_cast<ucontext_t*>(opaqueContext);
  const bool isAboutMemory = (number == SIGSEGV || number == SIGBUS) && information.si_code > 0 &&
                             information.si_code != SI_KERNEL;
  const auto address = reinterpret_cast<std::uintptr_t>(isAboutMemory ? information.si_addr : 0);
  const Catch& it = catches[number];
  const auto recovery = it.handler({it.description, isAboutMemory, address, stackPointer(context)});
  if (recovery) {
    redirect(context, *recovery);
  }
  return recovery.has_value();
}

void release(int number) { sigaction(number, &catches[number].earlier, nullptr); }

void onInterrupt(int number, siginfo_t* information, void* context) {
  recover(number, *information, context);
  if (passesInterruptsOn) {
    release(number);
    raise(number);
  }
}

void onFault(int number, siginfo_t* information, void* context) {
  if (recover(number, *information, context)) {
    return;
  }
  const struct sigaction& earlier = catches[number].earlier;
  if ((earlier.sa_flags & SA_SIGINFO) != 0) {
    // V8 catches WebAssembly's traps this way.
    earlier.sa_sigaction(number, information, context);
    return;
  }
  release(number);
  // A fault happens again by itself, but a signal that was sent does not.
  if (information->si_code <= 0) {
    raise(number);
  }
}

/// Without SA_RESTART, so that Ctrl-C ends a blocking write.
void install(int number, const char* description, SignalHandler handler) {
  catches[number].description = description;
  catches[number].handler = handler;
  struct sigaction action = {};
  action.sa_sigaction = number == SIGINT ? onInterrupt : onFault;
  action.sa_flags = SA_ONSTACK | SA_SIGINFO;
  sigaddset(&action.sa_mask, SIGPROF);
  struct sigaction earlier = {};
  sigaction(number, &action, &earlier);
  if (earlier.sa_sigaction != action.sa_sigaction) {
    catches[number].earlier = earlier;
  }
}

}  // namespace

void catchInterrupts(SignalHandler handler, bool passesOn) {
  passesInterruptsOn = passesOn;
  install(SIGINT, "an interrupt", handler);
}

void releaseInterrupts() { release(SIGINT); }

void catchFaults(SignalHandler handler) {
  const stack_t stack{signalStack, 0, sizeof signalStack};
  sigaltstack(&stack, &earlierSignalStack);
  install(SIGSEGV, "a segmentation fault", handler);
}

void releaseFaults() {
  release(SIGSEGV);
  sigaltstack(&earlierSignalStack, nullptr);
}

void catchCrashes(SignalHandler handler) {
  install(SIGBUS, "a bus error", handler);
  install(SIGFPE, "an arithmetic fault", handler);
  install(SIGILL, "an illegal instruction", handler);
  install(SIGABRT, "a call of abort", handler);
}

}  // namespace splisp::platform
