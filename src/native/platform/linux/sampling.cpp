#include "platform/sampling.h"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <ctime>

#include "platform/linux/registers.h"

namespace splisp::platform {
namespace {

void (*sampler)(const Position& position);
timer_t timer;
struct sigaction earlier;

void onTick(int, siginfo_t*, void* context) {
  const int programsErrno = errno;
  sampler(positionOf(*static_cast<ucontext_t*>(context)));
  errno = programsErrno;
}

}  // namespace

// A timer on processor time would fire only at the kernel's ticks, which may be 10 ms apart.
bool startSampling(void (*handler)(const Position&), std::chrono::microseconds interval) {
  sigevent event = {};
  event.sigev_notify = SIGEV_THREAD_ID;
  event.sigev_signo = SIGPROF;
  event._sigev_un._tid = gettid();
  if (timer_create(CLOCK_MONOTONIC, &event, &timer) != 0) {
    return false;
  }
  sampler = handler;
  struct sigaction action = {};
  action.sa_sigaction = onTick;
  action.sa_flags = SA_ONSTACK | SA_SIGINFO | SA_RESTART;
  sigaddset(&action.sa_mask, SIGINT);
  sigaction(SIGPROF, &action, &earlier);
  const timespec period{0, std::chrono::nanoseconds(interval).count()};
  const itimerspec schedule{period, period};
  timer_settime(timer, 0, &schedule, nullptr);
  return true;
}

void stopSampling() {
  timer_delete(timer);
  sigaction(SIGPROF, &earlier, nullptr);
}

std::chrono::microseconds threadTime() {
  timespec time = {};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::microseconds(time.tv_nsec / 1000);
}

}  // namespace splisp::platform
