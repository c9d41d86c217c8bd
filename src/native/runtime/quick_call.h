// A call from JavaScript whose arguments are numbers. They and the result travel in an array that
// both sides share, since N-API takes longer to hand over a number than to make an empty call.
#pragma once

#include "runtime/runs.h"

namespace splisp {

/// Laid out as `QUICK_CALL` in src/core/native-constants.ts says.
Range quickCallCells();

/// Something else is about to run.
void disownQuickCalls();

/// Makes the call that the cells describe. Unless they then hold its result, `Runs::outcome` says
/// what happened.
void callQuickly();

}  // namespace splisp
