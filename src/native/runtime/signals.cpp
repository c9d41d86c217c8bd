#include "runtime/signals.h"

#include <poll.h>
#include <ucontext.h>
#include <cerrno>
#include <csignal>

#include "runtime/runtime.h"

namespace splisp {
namespace {

std::size_t watchers = 0;
struct sigaction hostInterruptAction;
struct sigaction hostFaultAction;
stack_t hostSignalStack;
alignas(16) std::byte signalStack[64 * KIB];

void (*volatile cleanUpAbandoned)() = nullptr;

/// Leaves a signal handler into the function, as if that were a run's first frame.
void leaveInto(void (*function)(), void* context) {
  greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  registers[REG_RSP] = runtime().stackSpace.top() - WORD_BYTES;
  registers[REG_RBP] = 0;
  registers[REG_RIP] = reinterpret_cast<greg_t>(function);
}

void abandonRun() {
  const auto cleanUp = cleanUpAbandoned;
  forbidAbandoning();
  cleanUp();
  runtime().stackSpace.takeInterrupt();
  runtime().stack.reset();
  runtime().runs.finish({Outcome::Kind::interrupted, 0});
}

void onInterrupt(int, siginfo_t*, void* context) {
  StackSpace& space = runtime().stackSpace;
  space.interrupt();
  // The signal may have come to another thread.
  const greg_t stackPointer = static_cast<ucontext_t*>(context)->uc_mcontext.gregs[REG_RSP];
  if (cleanUpAbandoned != nullptr && space.contains(stackPointer)) {
    leaveInto(abandonRun, context);
  }
}

void failAfterFault() {
  runtime().stack.reset();
  runtime().runs.fail(STACK_EXHAUSTED);
}

void onFault(int signal, siginfo_t* information, void* context) {
  if (runtime().stackSpace.isInGuard(addressOf(information->si_addr))) {
    forbidAbandoning();
    leaveInto(failAfterFault, context);
  } else if ((hostFaultAction.sa_flags & SA_SIGINFO) != 0) {
    // V8 catches WebAssembly's traps this way.
    hostFaultAction.sa_sigaction(signal, information, context);
  } else {
    sigaction(SIGSEGV, &hostFaultAction, nullptr);
  }
}

}  // namespace

void watchInterrupts() {
  if (watchers++ > 0) {
    return;
  }
  const stack_t stack{signalStack, 0, sizeof signalStack};
  sigaltstack(&stack, &hostSignalStack);

  // Without SA_RESTART, so that Ctrl-C ends a blocking read.
  struct sigaction action {};
  action.sa_sigaction = onInterrupt;
  action.sa_flags = SA_ONSTACK | SA_SIGINFO;
  sigaction(SIGINT, &action, &hostInterruptAction);

  action.sa_sigaction = onFault;
  sigaction(SIGSEGV, &action, &hostFaultAction);
}

void unwatchInterrupts() {
  if (watchers == 0 || --watchers > 0) {
    return;
  }
  sigaction(SIGINT, &hostInterruptAction, nullptr);
  sigaction(SIGSEGV, &hostFaultAction, nullptr);
  sigaltstack(&hostSignalStack, nullptr);
}

void allowAbandoning(void (*cleanUp)()) {
  cleanUpAbandoned = cleanUp;
  if (runtime().stackSpace.isInterrupted()) {
    abandonRun();
  }
}

void forbidAbandoning() { cleanUpAbandoned = nullptr; }

InputState waitForInput(int descriptor, int milliseconds) {
  // SIGINT may be handled by another thread, or just before `poll`, so no one wait is long.
  constexpr int SLICE_MILLISECONDS = 200;
  pollfd input{descriptor, POLLIN, 0};
  while (!runtime().stackSpace.isInterrupted()) {
    const bool isLast = milliseconds >= 0 && milliseconds <= SLICE_MILLISECONDS;
    const int result = poll(&input, 1, isLast ? milliseconds : SLICE_MILLISECONDS);
    if (result > 0 || (result < 0 && errno != EINTR)) {
      return InputState::ready;
    }
    if (result == 0 && isLast) {
      return InputState::timeout;
    }
    if (result == 0 && milliseconds > 0) {
      milliseconds -= SLICE_MILLISECONDS;
    }
  }
  return InputState::interrupted;
}

}  // namespace splisp
