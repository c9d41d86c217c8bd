#include "runtime/state.h"

splisp::Address splisp_heap_next;
splisp::Address splisp_heap_limit;
splisp::Address splisp_nursery_start;
std::size_t splisp_nursery_size;
volatile splisp::Address splisp_stack_limit;
splisp::Word splisp_arguments[splisp::MAXIMUM_ARGUMENTS];
