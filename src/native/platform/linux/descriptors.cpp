#include "platform/descriptors.h"

#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <vector>

namespace splisp::platform {

bool waitUntilReady(int descriptor, Direction direction, int milliseconds) {
  const short event = direction == Direction::reading ? POLLIN : POLLOUT;
  pollfd wanted{descriptor, event, 0};
  const int result = poll(&wanted, 1, milliseconds);
  return result > 0 || (result < 0 && errno != EINTR);
}

std::ptrdiff_t writeOnce(int descriptor, const void* bytes, std::size_t count) {
  const ssize_t written = write(descriptor, bytes, count);
  return written < 0 ? -errno : written;
}

int spareDescriptors(int most) {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  // The lowest free number is always the next to be used, so the spare ones are mostly at the top.
  int spare = 0;
  for (int below = static_cast<int>(limit.rlim_cur); below > 0 && spare < most;) {
    // One call asks about several: it marks those that are not open.
    std::vector<pollfd> asked(std::min(below, most - spare));
    for (pollfd& each : asked) {
      each.fd = --below;
    }
    while (poll(asked.data(), asked.size(), 0) < 0 && errno == EINTR) {
    }
    spare += std::count_if(asked.begin(), asked.end(),
                           [](const pollfd& each) { return each.revents == POLLNVAL; });
  }
  return spare;
}

}  // namespace splisp::platform
