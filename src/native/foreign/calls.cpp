// Stubs, C's stack, callbacks, and what becomes of a fault.
#include <cerrno>
#include <cstdio>
#include <map>
#include <stdexcept>
#include <utility>

#include "foreign/foreign.h"
#include "generated/primitives.h"
#include "runtime/allocate.h"
#include "runtime/runtime.h"
#include "runtime/signals.h"

namespace splisp {

Address splisp_foreign_stack;
int* splisp_errno_place;
int splisp_foreign_errno_value;
bool splisp_is_detour_due;

namespace {

constexpr std::size_t STACK_BYTES = 16 * MIB;
constexpr std::size_t GUARD_BYTES = 1 * MIB;
constexpr std::size_t MOST_STUBS = 1 << 16;

/// Static, so that a 32-bit offset reaches from compiled code to a stub, and from there on.
alignas(PAGE_BYTES) std::byte stubSpace[MOST_STUBS * platform::STUB_BYTES];

struct Bound {
  ForeignFunction function;
  Address stub;
};

/// Which of a callback's arguments come next.
struct Cursor {
  std::size_t integers = 0;
  std::size_t floats = 0;
  std::size_t stackWords = 0;
};

/// Made when a program first uses C.
struct Foreign {
  Foreign() {
    platform::setAccess({stack.start, stack.start + GUARD_BYTES}, platform::Access::none);
    platform::setAccess({nextStub, nextStub + sizeof stubSpace}, platform::Access::code);
    runCallback.bind("lisp.%run-callback");
    takeDetour.bind("lisp.%take-detour");
    reportFault.bind("lisp.%foreign-fault");
    splisp_foreign_stack = stack.end;
    watchCrashes();
  }

  /// Zero if there is no room.
  Address newStub(void (*entry)(), Word token) {
    if (nextStub == addressOf(std::end(stubSpace))) {
      return 0;
    }
    platform::writeStub(nextStub, entry, token);
    return std::exchange(nextStub, nextStub + platform::STUB_BYTES);
  }

  Bound& bound(Word name, std::size_t stackWords) {
    Bound& it =
        functions.try_emplace({name, stackWords}, Bound{{0, stackWords, name}, 0}).first->second;
    if (it.stub == 0) {
      it.stub = newStub(splisp_foreign_entry, addressOf(&it.function));
    }
    return it;
  }

  const Range stack = reserve(STACK_BYTES + GUARD_BYTES);
  Address nextStub = addressOf(stubSpace);
  std::map<std::pair<Word, std::size_t>, Bound> functions;
  LibraryThunk runCallback;
  LibraryThunk takeDetour;
  LibraryThunk reportFault;

  Callback* callback = nullptr;
  Cursor cursor;

  /// Of the work that `guarded` is doing, if any.
  Context* guardedContext = nullptr;
  const char32_t* culprit = nullptr;

  platform::Signal fault{};
  /// Null if the fault was in guarded work.
  const ForeignFunction* faultyFunction = nullptr;
};

std::optional<Foreign> started;

Foreign& foreign() { return started ? *started : started.emplace(); }

const ForeignCall& currentCall() {
  return reinterpret_cast<const ForeignCall*>(splisp_foreign_stack)[-1];
}

bool isOnForeignStack(Address address) { return started && started->stack.contains(address); }

platform::Recovery recoveryAt(Address frame, void (*function)()) {
  return {function, frame, frame};
}

void raiseFault() {
  Foreign& state = *started;
  const Word culprit = state.faultyFunction != nullptr
                           ? state.faultyFunction->name
                           : payloadWord(IMMEDIATE_SYMBOL, runtime().symbols.intern(state.culprit));
  const bool isOverflow = isOnForeignStack(state.fault.address);
  const Word address = state.fault.isAboutMemory && !isOverflow
                           ? numberFromBits(makeFixnum(MACHINE_TYPE_U64), state.fault.address)
                           : CONSTANT_FALSE;
  const Word cause = bytevectorOf(isOverflow ? "a stack overflow" : state.fault.description);
  state.guardedContext = nullptr;
  splisp_is_detour_due = false;
  callProcedure(state.reportFault.procedure(), 3, {culprit, cause, address});
}

}  // namespace

ForeignLevel foreignLevel() {
  return started ? ForeignLevel{splisp_foreign_stack, started->callback} : ForeignLevel{};
}

void restoreForeignLevel(ForeignLevel level) {
  if (started) {
    splisp_foreign_stack = level.stack != 0 ? level.stack : started->stack.end;
    started->callback = level.callback;
    splisp_is_detour_due = false;
  }
}

Range foreignFrames() {
  return started ? Range{splisp_foreign_stack, started->stack.end} : Range{};
}

Address frameThatCalledC(Address stackPointer) {
  return isOnForeignStack(stackPointer) ? currentCall().frame : 0;
}

Address foreignStub(Word name, std::size_t stackWords) {
  const Address stub = foreign().bound(name, stackWords).stub;
  if (stub == 0) {
    throw std::runtime_error("there is no room for another C function");
  }
  return stub;
}

std::optional<platform::Recovery> recoverFromForeignFault(const platform::Signal& signal) {
  if (!started) {
    return std::nullopt;
  }
  const Context* context = started->guardedContext;
  Address frame = 0;
  if (isOnForeignStack(signal.stackPointer)) {
    started->faultyFunction = currentCall().function;
    frame = currentCall().frame;
  } else if (context != nullptr && context->address() - signal.stackPointer < GUARD_BYTES) {
    started->faultyFunction = nullptr;
    frame = context->frame();
  } else {
    return std::nullopt;
  }
  started->fault = signal;
  return recoveryAt(frame, raiseFault);
}

std::optional<platform::Recovery> abandonForeignCall(const platform::Signal& signal) {
  if (!isOnForeignStack(signal.stackPointer)) {
    return std::nullopt;
  }
  return recoveryAt(currentCall().frame, [] {
    runtime().stackSpace.takeInterrupt();
    runtime().runs.finish({Outcome::Kind::interrupted, 0});
  });
}

Word guarded(const char32_t* culprit, Word (*work)(Word), Word argument) {
  foreign().culprit = culprit;
  const auto task = std::pair(work, argument);
  return splisp_with_context(
      [](Context* context, Word address) {
        const auto [function, operand] = *reinterpret_cast<decltype(task)*>(address);
        started->guardedContext = context;
        const Word result = function(operand);
        started->guardedContext = nullptr;
        return result;
      },
      addressOf(&task));
}

extern "C" {

void splisp_take_detour() {
  splisp_is_detour_due = false;
  started->takeDetour.call();
  std::abort();
}

Address splisp_accept_callback(const Callback* callback) {
  if (!isOnForeignStack(addressOf(callback))) {
    std::fputs("splisp: C called back from another thread, or outside a call of C; it got zero\n",
               stderr);
    return 0;
  }
  return splisp_is_detour_due ? 0 : currentCall().frame;
}

void splisp_run_callback(Callback* callback) {
  const ForeignLevel outer = foreignLevel();
  const int callersErrno = errno;
  restoreForeignLevel({addressOf(callback), callback});
  started->cursor = {};
  const Word hasReturned =
      callProcedure(started->runCallback.procedure(), 1, {makeFixnum(callback->token)});
  restoreForeignLevel(outer);
  splisp_is_detour_due = hasReturned == CONSTANT_FALSE;
  errno = callersErrno;
}

Word splisp_foreign_stub(Word name, Word stackWords, Word address) {
  Bound& it = foreign().bound(name, fixnumValue(stackWords));
  splisp_errno_place = &errno;
  // Some of npm's packages take SIGABRT for a while, and then leave it without a handler.
  watchCrashes();
  if (it.function.address == 0) {
    it.function.address = fixnumValue(address);
  }
  return makeFixnum(it.stub);
}

Word splisp_callback_stub(Word token) {
  return makeFixnum(foreign().newStub(splisp_callback_entry, fixnumValue(token)));
}

Word splisp_callback_argument(Word type) {
  const Callback& callback = *started->callback;
  Cursor& next = started->cursor;
  const bool isFloat = fixnumValue(type) >= std::int64_t{MACHINE_TYPE_F32};
  if (isFloat && next.floats < std::size(callback.floats)) {
    return numberFromBits(type, callback.floats[next.floats++]);
  }
  if (!isFloat && next.integers < std::size(callback.integers)) {
    return numberFromBits(type, callback.integers[next.integers++]);
  }
  return numberFromBits(type, callback.stackArguments()[next.stackWords++]);
}

void splisp_callback_result(Word type, Word number) {
  // A continuation may lead back into a callback that is over. Its barrier then raises an error.
  if (started->callback != nullptr) {
    started->callback->result = bitsOfNumber(type, number);
  }
}

Word splisp_foreign_errno() { return makeFixnum(splisp_foreign_errno_value); }

void splisp_flush_c_output() {
  if (started) {
    std::fflush(stdout);
  }
}
}

}  // namespace splisp
