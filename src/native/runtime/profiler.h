// Samples of the stack, taken as time passes and as bytes are allocated. No code is compiled for
// it, so what it sees is what would have run anyway. src/jit/samples.ts reads what it writes.
#pragma once

#include <cstddef>
#include <vector>

namespace splisp {

[[gnu::visibility("hidden")]] inline bool isProfiling = false;

/// False if the system has no timer to give.
bool startProfile();

/// Each sample is its `Activity`, its weight in microseconds or bytes, whether its outer frames are
/// missing, a count, and so many addresses of code, innermost first.
std::vector<double> stopProfile();

/// So many bytes are about to be allocated.
void profileAllocation(std::size_t bytes);

}  // namespace splisp
