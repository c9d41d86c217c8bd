#include "platform/signals.h"

#include <csignal>
#include <cstddef>

#include "platform/linux/registers.h"

namespace splisp::platform {
namespace {

void (*interruptHandler)();
bool passesInterruptsOn;
struct sigaction earlierInterruptAction;

std::optional<Recovery> (*faultHandler)(std::uintptr_t);
struct sigaction earlierFaultAction;
stack_t earlierSignalStack;
alignas(16) std::byte signalStack[64 << 10];

void onInterrupt(int) {
  interruptHandler();
  if (passesInterruptsOn) {
    releaseInterrupts();
    raise(SIGINT);
  }
}

void onFault(int signal, siginfo_t* information, void* context) {
  if (const auto recovery = faultHandler(reinterpret_cast<std::uintptr_t>(information->si_addr))) {
    redirect(*static_cast<ucontext_t*>(context), *recovery);
  } else if ((earlierFaultAction.sa_flags & SA_SIGINFO) != 0) {
    // V8 catches WebAssembly's traps this way.
    earlierFaultAction.sa_sigaction(signal, information, context);
  } else {
    sigaction(SIGSEGV, &earlierFaultAction, nullptr);
  }
}

}  // namespace

void catchInterrupts(void (*handler)(), bool passesOn) {
  interruptHandler = handler;
  passesInterruptsOn = passesOn;
  // Without SA_RESTART, so that Ctrl-C ends a blocking write.
  struct sigaction action = {};
  action.sa_handler = onInterrupt;
  action.sa_flags = SA_ONSTACK;
  sigaction(SIGINT, &action, &earlierInterruptAction);
}

void releaseInterrupts() { sigaction(SIGINT, &earlierInterruptAction, nullptr); }

void catchFaults(std::optional<Recovery> (*handler)(std::uintptr_t)) {
  faultHandler = handler;
  const stack_t stack{signalStack, 0, sizeof signalStack};
  sigaltstack(&stack, &earlierSignalStack);
  struct sigaction action = {};
  action.sa_sigaction = onFault;
  action.sa_flags = SA_ONSTACK | SA_SIGINFO;
  sigaction(SIGSEGV, &action, &earlierFaultAction);
}

void releaseFaults() {
  sigaction(SIGSEGV, &earlierFaultAction, nullptr);
  sigaltstack(&earlierSignalStack, nullptr);
}

}  // namespace splisp::platform
