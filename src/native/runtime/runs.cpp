#include "runtime/runs.h"

#include <cerrno>
#include <stdexcept>

#include "generated/constants.h"
#include "generated/runtime.h"
#include "runtime/allocate.h"
#include "runtime/quick_call.h"
#include "runtime/runtime.h"
#include "runtime/signals.h"

namespace splisp {
namespace {

[[noreturn]] void run(Word procedure, Word count) {
  runtime().heldArguments = count;
  collectIfDue();
  runtime().heldArguments = 0;
  const Word registers[] = {splisp_arguments[0], splisp_arguments[1], splisp_arguments[2],
                            splisp_arguments[3]};
  const Word value = callProcedure(procedure, count, registers);
  runtime().runs.finish({Outcome::Kind::returned, value});
}

}  // namespace

Outcome Runs::call(Word procedure, const std::vector<Word>& arguments) {
  if (tagOf(procedure) != TAG_PROCEDURE || arguments.size() > MAXIMUM_ARGUMENTS) {
    throw std::invalid_argument("the machine cannot make this call");
  }
  disownQuickCalls();
  makeWay();
  watchStackGuard();
  std::fill_n(splisp_arguments, REGISTER_ARGUMENTS, 0);
  std::copy(arguments.begin(), arguments.end(), splisp_arguments);
  const Word call[] = {procedure, arguments.size()};
  return switchToLisp(
      [](Context* context, Word address) -> Word {
        runtime().runs.host = context;
        splisp_call_below(runtime().stackSpace.top(), run, wordsAt(address)[0],
                          wordsAt(address)[1]);
      },
      addressOf(call));
}

Outcome Runs::callLightly(void (*function)()) {
  watchStackGuard();
  splisp_call_on_stack(runtime().stackSpace.top(), function, &host);
  if (outcome.kind == Outcome::Kind::returned) {
    unwatchStackGuard();
    runtime().stack.reset();
  } else if (outcome.kind == Outcome::Kind::interrupted) {
    endRun();
  }
  return outcome;
}

Outcome Runs::resume(Word reply) {
  if (waiting.empty()) {
    throw std::logic_error("no run is waiting");
  }
  return switchToLisp(
      [](Context* context, Word value) -> Word {
        Runs& runs = runtime().runs;
        runs.host = context;
        Context* const target = runs.waitingContext();
        runs.waiting.pop_back();
        splisp_return_to(target, value);
      },
      reply);
}

void Runs::abandon() {
  if (!waiting.empty()) {
    waiting.pop_back();
    endRun();
  }
}

Outcome Runs::switchToLisp(Word (*enter)(Context*, Word), Word argument) {
  splisp_with_context(enter, argument);
  if (outcome.kind == Outcome::Kind::returned || outcome.kind == Outcome::Kind::interrupted) {
    endRun();
  }
  return outcome;
}

void Runs::makeWay() {
  Runtime& machine = runtime();
  if (!waiting.empty()) {
    Waiting& outer = waiting.back();
    const Address segment = machine.heap.allocateOld(machine.stack.captureBytes(outer.context));
    machine.stack.capture(outer.context, reinterpret_cast<Segment*>(segment));
    machine.heap.noteStack(segment);
    outer.captured = reinterpret_cast<Segment*>(segment);
    outer.wasReserveOpen = machine.stackSpace.isReserveOpen();
  }
  machine.stack.reset();
  machine.stackSpace.setReserveOpen(false);
}

void Runs::endRun() {
  Runtime& machine = runtime();
  unwatchStackGuard();
  machine.heldArguments = 0;
  if (waiting.empty()) {
    restoreForeignLevel({});
    machine.stack.reset();
    machine.stackSpace.clear();
    return;
  }
  Waiting& outer = waiting.back();
  machine.stack.reinstate(outer.captured, outer.context->address());
  machine.stackSpace.setReserveOpen(outer.wasReserveOpen);
  restoreForeignLevel(outer.foreign);
  outer.captured = nullptr;
}

Word Runs::wait(Outcome reason, Word arguments) {
  outcome = reason;
  // A program that calls C may be about to read this.
  const int programsErrno = errno;
  const Word reply = splisp_with_context(
      [](Context* context, Word list) -> Word {
        Runs& runs = runtime().runs;
        runs.waiting.push_back({context, {}, nullptr, false, foreignLevel()});
        for (; isPair(list); list = cdr(list)) {
          runs.waiting.back().arguments.push_back(car(list));
        }
        splisp_return_to(runs.host, 0);
      },
      arguments);
  errno = programsErrno;
  return reply;
}

void Runs::finish(Outcome reason) {
  outcome = reason;
  if (reason.kind == Outcome::Kind::interrupted) {
    splisp_with_context(
        [](Context* context, Word) -> Word {
          Runtime& machine = runtime();
          machine.runs.framesAtInterrupt = machine.stack.returnAddresses(context, BACKTRACE_FRAMES);
          return 0;
        },
        0);
  }
  splisp_return_to(host, 0);
}

void Runs::fail(std::u32string_view message) {
  Runtime& machine = runtime();
  const Word header = payloadWord(HEADER_STRING, message.size());
  const Word string = machine.heap.allocateOld(objectBytes(header)) | TAG_OBJECT;
  objectOf(string)[0] = header;
  std::copy(message.begin(), message.end(), contentsOf<char32_t>(string));
  const Word arguments = machine.heap.allocateOld(PAIR_BYTES) | TAG_PAIR;
  car(arguments) = string;
  cdr(arguments) = CONSTANT_NULL;
  const Word name = payloadWord(IMMEDIATE_SYMBOL, machine.symbols.intern(U"uncaught"));
  for (;;) {
    wait({Outcome::Kind::request, name}, arguments);
  }
}

void Runs::addRoots(Roots& roots) const {
  for (const Waiting& run : waiting) {
    roots.held.insert(roots.held.end(), run.arguments.begin(), run.arguments.end());
    roots.held.push_back(Segment::valueOf(run.captured));
  }
}

}  // namespace splisp
