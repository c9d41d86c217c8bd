// An interrupt that comes by itself, for code that has a limit on its time.
#pragma once

#include <cstddef>

namespace splisp {

/// Interrupts the run after so long, unless it is cancelled first. There is one alarm at a time.
void setAlarm(std::size_t milliseconds);

/// If the alarm has rung and no run has stopped for it, the interrupt is taken back.
void cancelAlarm();

}  // namespace splisp
