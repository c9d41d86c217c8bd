// A timer that stops the calling thread now and then, and says where it was.
#pragma once

#include <chrono>
#include <cstdint>

namespace splisp::platform {

struct Position {
  std::uintptr_t instruction;
  std::uintptr_t stackPointer;
  /// It may hold anything in code that keeps no frame pointer.
  std::uintptr_t frame;
  /// Where the return address lies if the function is still making its frame, or has dropped it
  /// already, so that `frame` is its caller's. Otherwise 0.
  std::uintptr_t returnSlot;
};

/// `handler` runs inside a signal handler. False if the system has no timer to give.
bool startSampling(void (*handler)(const Position& position), std::chrono::microseconds interval);
void stopSampling();

/// The processor time that the calling thread has used. Safe in a signal handler.
std::chrono::microseconds threadTime();

}  // namespace splisp::platform
