// Work that cannot be stopped from within, done in a copy of the process that can be killed.
#pragma once

#include <functional>

namespace splisp::platform {

enum class ChildOutcome { finished, died, cancelled, notStarted };

/// Waits for `work`, asking `isCancelled` often. All that it writes is lost, but for what it
/// writes to memory from `mapShared`.
ChildOutcome runInChild(const std::function<void()>& work, bool (*isCancelled)());

/// Ends the child quietly, as having died.
[[noreturn]] void giveUpInChild();

}  // namespace splisp::platform
