// The facts about a processor that portable code needs. Each processor's folder states the same
// ones.
#pragma once

#if defined(__x86_64__)
#include "platform/x86_64/processor.h"
#else
#error "src/native/platform/ has no folder for this processor"
#endif
