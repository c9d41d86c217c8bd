// What linux/ needs from the processor's folder.
#pragma once

#include <ucontext.h>

#include "platform/sampling.h"
#include "platform/signals.h"

namespace splisp::platform {

std::uintptr_t stackPointer(const ucontext_t& context);

Position positionOf(const ucontext_t& context);

/// Changes the registers that a signal handler will return to.
void redirect(ucontext_t& context, Recovery recovery);

}  // namespace splisp::platform
