// The primitives and entry points that take control elsewhere.
#include "generated/primitives.h"
#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

/// An escape's mark is a serial number, and then how deep its context lies.
constexpr unsigned DEPTH_BITS = 32;
constexpr unsigned SERIAL_BITS = 27;
constexpr std::size_t DEPTH_UNIT = 16;

Context* contextAt(Address address) { return reinterpret_cast<Context*>(address); }

[[noreturn]] void resumeSegment(Address address, Word value) {
  const auto* segment = reinterpret_cast<const Segment*>(address);
  runtime().stack.reinstate(segment, segment->start);
  splisp_return_to(contextAt(segment->start), value);
}

[[noreturn]] void escapeToShared(Word address, Word value) {
  Stack& stack = runtime().stack;
  stack.reinstate(stack.segmentFor(address), address);
  splisp_return_to(contextAt(address), value);
}

template <void (*entry)()>
Word procedureWithEntry() {
  static const Word code[CODE_RECORD_WORDS] = {reinterpret_cast<Word>(entry), CONSTANT_FALSE};
  static const Word closure[] = {payloadWord(HEADER_PROCEDURE, 1), addressOf(code)};
  return addressOf(closure) | TAG_PROCEDURE;
}

Word callWithEscape(Context* context, Word procedure) {
  Runtime& machine = runtime();
  const Word serial = machine.escapeMarks++ % (Word{1} << SERIAL_BITS);
  const Word depth = (machine.stackSpace.top() - context->address()) / DEPTH_UNIT;
  const Word mark = makeFixnum(serial << DEPTH_BITS | depth);
  // Inverted, so that a variable that holds the mark is never taken for its context.
  context->escapeMark = ~mark;
  return callProcedure(procedure, 1, {mark});
}

}  // namespace

extern "C" {

Address splisp_capture_stack(Context* context) {
  Runtime& machine = runtime();
  const Address segment = allocate(machine.stack.captureBytes(context));
  machine.stack.capture(context, reinterpret_cast<Segment*>(segment));
  machine.heap.noteStack(segment);
  Stack::captures++;
  return segment;
}

Word splisp_capturing_procedure() { return procedureWithEntry<splisp_capturing_entry>(); }

Word splisp_marking_procedure() { return procedureWithEntry<splisp_marking_entry>(); }

void splisp_resume_segment(Address segment, Word value) {
  const Address start = reinterpret_cast<const Segment*>(segment)->start;
  runtime().stackSpace.noteJump(start);
  splisp_call_below(start, resumeSegment, segment, value);
}

Word splisp_call_with_escape(Word procedure) {
  return splisp_with_context(callWithEscape, procedure);
}

void splisp_escape(Word mark, Word value) {
  Runtime& machine = runtime();
  const Word depth = fixnumValue(mark) & ((Word{1} << DEPTH_BITS) - 1);
  const Address address = machine.stackSpace.top() - depth * DEPTH_UNIT;
  if (address < addressOf(__builtin_frame_address(0)) || machine.stack.read(address) != ~mark) {
    machine.runs.fail(U"cannot escape to a call that is no longer in progress");
  }
  splisp_unwind_to(address, value);
}

void splisp_unwind_to(Address address, Word value) {
  Runtime& machine = runtime();
  machine.stackSpace.noteJump(address);
  if (machine.stack.segmentFor(address) != nullptr) {
    splisp_call_below(address, escapeToShared, address, value);
  }
  machine.stack.unwindTo(contextAt(address));
  splisp_return_to(contextAt(address), value);
}

void splisp_cross_barrier(Address slot, Address frame) {
  runtime().stack.crossBarrier(slot, frame);
}

Word splisp_host(Word name, Word arguments) {
  const Word reply = runtime().runs.wait({Outcome::Kind::request, name}, arguments);
  collectIfDue();
  return reply;
}

/// Has the host compile something. Nothing is collected meanwhile.
void splisp_compile(Word token) {
  runtime().runs.wait({Outcome::Kind::compile, token}, CONSTANT_NULL);
}

/// A frame has passed `splisp_stack_limit`.
[[noreturn]] void splisp_poll() {
  Runtime& machine = runtime();
  if (machine.stackSpace.takeInterrupt()) {
    machine.runs.finish({Outcome::Kind::interrupted, 0});
  }
  if (machine.stackSpace.openReserve()) {
    machine.library.stackOverflow.call();
  }
  machine.runs.fail(STACK_EXHAUSTED);
}
}

}  // namespace splisp
