#include "platform/threads.h"

#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <system_error>
#include <thread>

namespace splisp::platform {
namespace {

/// Has the kernel write there, which extends the stack's mapping. Where that is refused, this
/// fails, and a write of our own would be fatal.
bool extendStackTo(std::uintptr_t address) {
  return syscall(SYS_prlimit64, 0, RLIMIT_STACK, nullptr, address) == 0;
}

}  // namespace

bool isMainThread() { return syscall(SYS_gettid) == getpid(); }

bool startThread(std::function<void()> work) {
  // The thread inherits this mask.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  bool isStarted = true;
  try {
    std::thread(std::move(work)).detach();
  } catch (const std::system_error&) {
    isStarted = false;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return isStarted;
}

// The limit is tested only when the mapping grows, so it need be high only for that moment.
std::size_t growMainStack(std::size_t bytes) {
  constexpr std::size_t LEAST_BYTES = 1 << 20;
  rlimit before{};
  getrlimit(RLIMIT_STACK, &before);
  const rlimit raised{before.rlim_max, before.rlim_max};
  setrlimit(RLIMIT_STACK, &raised);
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  while (bytes >= LEAST_BYTES && !extendStackTo(here - bytes)) {
    bytes -= bytes / 8;
  }
  setrlimit(RLIMIT_STACK, &before);
  return bytes >= LEAST_BYTES ? bytes : 0;
}

}  // namespace splisp::platform
