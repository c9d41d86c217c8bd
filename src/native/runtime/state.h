// The words that compiled code shares with the runtime: `STATE` in src/core/layout.ts.
#pragma once

#include "runtime/value.h"

extern "C" {
extern splisp::Address splisp_heap_next;
extern splisp::Address splisp_heap_limit;
extern splisp::Address splisp_nursery_start;
extern std::size_t splisp_nursery_size;
extern volatile splisp::Address splisp_stack_limit;
extern splisp::Word splisp_arguments[splisp::MAXIMUM_ARGUMENTS];
}
