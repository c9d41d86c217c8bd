// The runtime handles SIGINT and SIGSEGV only while something watches for interrupts. At other
// times they are Node's.
#pragma once

namespace splisp {

/// These nest.
void watchInterrupts();
void unwatchInterrupts();

/// Until `forbidAbandoning`, Ctrl-C ends the run wherever it is, after calling `cleanUp`. So does
/// one that is already pending.
void allowAbandoning(void (*cleanUp)());
void forbidAbandoning();

enum class InputState { ready, interrupted, timeout };

/// Waits for ever if `milliseconds` is negative.
InputState waitForInput(int descriptor, int milliseconds);

}  // namespace splisp
