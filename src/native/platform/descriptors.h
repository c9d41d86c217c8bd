// System calls that Ctrl-C can end. Node's own are restarted after a signal.
#pragma once

#include <cstddef>

namespace splisp::platform {

enum class Direction { reading, writing };

/// Whether a transfer would now proceed, or fail, without blocking. A signal ends the wait early.
bool waitUntilReady(int descriptor, Direction direction, int milliseconds);

/// One attempt. Gives the number of bytes written, or an `errno` negated.
std::ptrdiff_t writeOnce(int descriptor, const void* bytes, std::size_t count);

/// How many more descriptors the process could open, counting no further than `most`.
int spareDescriptors(int most);

}  // namespace splisp::platform
