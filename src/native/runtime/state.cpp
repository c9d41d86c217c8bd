// The words that compiled code shares with the runtime: `STATE` in src/core/layout.ts.
#include "generated/runtime.h"

namespace splisp {

Word splisp_heap_next;
Word splisp_heap_limit;
Word splisp_nursery_start;
Word splisp_nursery_size;
volatile Word splisp_stack_limit;
Word splisp_arguments[MAXIMUM_ARGUMENTS];

}  // namespace splisp
