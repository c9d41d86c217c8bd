#include "runtime/quick_call.h"

#include <cmath>

#include "runtime/allocate.h"
#include "runtime/runtime.h"

namespace splisp {
namespace {

constexpr double LARGEST_WHOLE = 1ULL << 53;

double cells[QUICK_CALL_ARGUMENTS + QUICK_CALL_MOST_ARGUMENTS];
LibraryThunk endCall;

/// JavaScript's -0 is whole too.
bool isWhole(double number) {
  return std::abs(number) < LARGEST_WHOLE &&
         number == static_cast<double>(static_cast<std::int64_t>(number));
}

void run() {
  Runtime& machine = runtime();
  const std::size_t captures = Stack::captures;
  const auto count = static_cast<std::int64_t>(cells[QUICK_CALL_COUNT]);
  const auto floats = static_cast<std::int64_t>(cells[QUICK_CALL_FLOATS]);
  for (std::int64_t index = 0; index < count; index++) {
    const double number = cells[QUICK_CALL_ARGUMENTS + index];
    const bool isInteger = (floats >> index & 1) == 0 && isWhole(number);
    machine.heldArguments = index;
    splisp_arguments[index] =
        isInteger ? makeFixnum(static_cast<std::int64_t>(number)) : makeFloat(number);
  }
  machine.heldArguments = 0;
  const Word registers[] = {splisp_arguments[0], splisp_arguments[1], splisp_arguments[2],
                            splisp_arguments[3]};
  const Word procedure = *wordsAt(static_cast<std::int64_t>(cells[QUICK_CALL_SLOT]));
  const Word value = callProcedure(procedure, count, registers);
  endCall.call();
  // A run that has waited has lost its owner.
  if (cells[QUICK_CALL_OWNER] == 0 || Stack::captures != captures) {
    machine.runs.finish({Outcome::Kind::returned, value});
  }
  machine.runs.noteReturn(value);
}

void answer(Word kind, double number) {
  cells[QUICK_CALL_RESULT_KIND] = static_cast<double>(kind);
  cells[QUICK_CALL_RESULT] = number;
}

}  // namespace

Range quickCallCells() {
  endCall.bind("lisp.%end-quick-call");
  return {addressOf(cells), addressOf(std::end(cells))};
}

void disownQuickCalls() { cells[QUICK_CALL_OWNER] = 0; }

void callQuickly() {
  Runs& runs = runtime().runs;
  const Address slot = static_cast<std::int64_t>(cells[QUICK_CALL_SLOT]);
  if (tagOf(*wordsAt(slot)) != TAG_PROCEDURE) {
    return answer(QUICK_RESULT_NOT_CALLED, 0);
  }
  const auto [kind, value] = runs.callLightly(run);
  if (kind != Outcome::Kind::returned) {
    disownQuickCalls();
    answer(QUICK_RESULT_OTHER, 0);
  } else if (isFixnum(value) && std::abs(static_cast<double>(fixnumValue(value))) < LARGEST_WHOLE) {
    answer(QUICK_RESULT_NUMBER, static_cast<double>(fixnumValue(value)));
  } else if (isFloat(value)) {
    answer(QUICK_RESULT_NUMBER, floatValue(value));
  } else if (value == CONSTANT_TRUE || value == CONSTANT_FALSE) {
    answer(QUICK_RESULT_BOOLEAN, value == CONSTANT_TRUE);
  } else {
    answer(value == CONSTANT_UNIT ? QUICK_RESULT_UNIT : QUICK_RESULT_OTHER, 0);
  }
}

}  // namespace splisp
