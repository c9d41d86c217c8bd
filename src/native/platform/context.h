// The few operations on registers and the stack pointer that C++ cannot express. Each
// processor's folder has them in context.S and continuations.S.
#pragma once

#include <cstdint>

#include "platform/processor.h"

namespace splisp {

using Word = std::uint64_t;
using Address = std::uintptr_t;

/// A call that is in progress, as it lies on the stack: all that is needed to return from it.
struct Context {
  /// Zero, unless `%call-with-escape` made the call.
  Word escapeMark;
  Word calleeSaved[platform::CALLEE_SAVED_REGISTERS];
  Address callerFrame;
  Address returnAddress;

  Address address() const { return reinterpret_cast<Address>(this); }
  /// Its link in the chain of frame pointers.
  Address frame() const { return reinterpret_cast<Address>(&callerFrame); }
};

#pragma GCC visibility push(hidden)
extern "C" {

/// What `splisp_refill` does, once it has cleared the stack below its caller.
void splisp_make_room(std::int64_t bytes);

/// Gives `function(context, argument)`, where `context` is that of this very call.
Word splisp_with_context(Word (*function)(Context*, Word), Word argument);

/// The entry of a procedure of two arguments, `next` and `operand`. It captures its own call, and
/// then makes the tail call `(next stack operand)`.
void splisp_capturing_entry();

/// What that entry and `%resume-stack` call, for all but small segments. These take and give a
/// segment's address.
Address splisp_capture_stack(Context* context);
[[noreturn]] void splisp_resume_segment(Address segment, Word value);

/// As `splisp_capturing_entry`, for a `stack` that is only resumed while this call is in progress.
/// So it copies nothing, and `stack` is the address of the call's context.
void splisp_marking_entry();

/// Returns `value` from a call that is in progress, whatever barriers lie on the way to its
/// context.
[[noreturn]] void splisp_unwind_to(Address context, Word value);

/// Returns `value` from the call that `context` belongs to.
[[noreturn]] void splisp_return_to(Context* context, Word value);

/// Calls `function(first, second)`, which never returns, as the outermost frame below `top`.
[[noreturn]] void splisp_call_below(Address top, void (*function)(Word, Word), Word first,
                                    Word second);

/// As `splisp_call_below`, but `function` may return. Meanwhile `*caller` is this call's context.
void splisp_call_on_stack(Address top, void (*function)(), Context** caller);

/// Stands in for a return address. Brings back the frames beyond it, and then returns for real.
void splisp_return_barrier();

/// Unless those are a small segment, it calls this, which must put the true return address back in
/// `slot`. `frame` is the frame being returned to.
void splisp_cross_barrier(Address slot, Address frame);
}
#pragma GCC visibility pop

}  // namespace splisp
