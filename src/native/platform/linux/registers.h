// What linux/ needs from the processor's folder.
#pragma once

#include <ucontext.h>

#include "platform/signals.h"

namespace splisp::platform {

/// Changes the registers that a signal handler will return to.
void redirect(ucontext_t& context, Recovery recovery);

}  // namespace splisp::platform
