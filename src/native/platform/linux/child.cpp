#include "platform/child.h"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace splisp::platform {

ChildOutcome runInChild(const std::function<void()>& work, bool (*isCancelled)()) {
  constexpr int POLL_MILLISECONDS = 2;
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) {
    return ChildOutcome::notStarted;
  }
  if (child == 0) {
    // Signals are the parent's business, and the child must not outlive it.
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, nullptr);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() == parent) {
      work();
    }
    _exit(0);
  }

  int status = -1;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (isCancelled()) {
      kill(child, SIGKILL);
      while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
      }
      return ChildOutcome::cancelled;
    }
    poll(nullptr, 0, POLL_MILLISECONDS);
  }
  return status == 0 ? ChildOutcome::finished : ChildOutcome::died;
}

void giveUpInChild() { _exit(1); }

}  // namespace splisp::platform
