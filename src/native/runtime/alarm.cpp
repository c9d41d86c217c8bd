#include "runtime/alarm.h"

#include <chrono>
#include <condition_variable>
#include <memory>
#include <mutex>

#include "platform/threads.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

struct Alarm {
  std::mutex mutex;
  std::condition_variable changed;
  bool isCancelled = false;
  bool hasRung = false;
};

std::shared_ptr<Alarm> current;

}  // namespace

void setAlarm(std::size_t milliseconds) {
  cancelAlarm();
  current = std::make_shared<Alarm>();
  platform::startThread([alarm = current, wait = std::chrono::milliseconds(milliseconds)] {
    std::unique_lock lock(alarm->mutex);
    alarm->hasRung = !alarm->changed.wait_for(lock, wait, [&] { return alarm->isCancelled; });
    if (alarm->hasRung) {
      runtime().stackSpace.interrupt();
    }
  });
}

void cancelAlarm() {
  if (const std::shared_ptr<Alarm> alarm = std::move(current)) {
    const std::lock_guard lock(alarm->mutex);
    alarm->isCancelled = true;
    alarm->changed.notify_one();
    if (alarm->hasRung) {
      runtime().stackSpace.takeInterrupt();
    }
  }
}

}  // namespace splisp
