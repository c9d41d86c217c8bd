// The runtime handles SIGINT and SIGSEGV only while something watches for interrupts. At other
// times they are Node's.
#pragma once

namespace splisp {

/// These nest.
void watchInterrupts();
void unwatchInterrupts();

enum class InputState { ready, interrupted, timeout };

/// Waits for ever if `milliseconds` is negative.
InputState waitForInput(int descriptor, int milliseconds);

}  // namespace splisp
