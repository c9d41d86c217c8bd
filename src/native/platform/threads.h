#pragma once

#include <cstddef>
#include <functional>

namespace splisp::platform {

bool isMainThread();

/// Starts a thread that nothing waits for, and that no signal is sent to. False if it is refused.
bool startThread(std::function<void()> work);

/// Makes room for up to `bytes` on the main thread's stack, below the caller, and gives how much
/// there is. The limit that child processes inherit is left as it was.
std::size_t growMainStack(std::size_t bytes);

}  // namespace splisp::platform
