#pragma once

#include <string_view>
#include <vector>

#include "foreign/foreign.h"
#include "runtime/stack.h"

namespace splisp {

inline constexpr std::u32string_view STACK_EXHAUSTED =
    U"stack overflow, and no stack is left to handle it";
inline constexpr std::u32string_view HEAP_EXHAUSTED =
    U"out of memory, and no memory is left to handle it";

/// Why control has come back to the host.
struct Outcome {
  /// `outcomeMaker` in machine-addon.ts knows their order.
  enum class Kind { returned, interrupted, request, compile };

  Kind kind;
  /// The value returned, the request's symbol, or the token of what to compile.
  Word word;
};

/// Switches between the host's stack and Lisp's. A run lasts from `call` until it returns, is
/// interrupted or is abandoned.
///
/// Every run starts at the top of the stack, so a continuation of one can be used in any other. A
/// waiting run is captured to make way for a new one, and reinstated when that is over.
class Runs {
 public:
  // For the host.
  Outcome call(Word procedure, const std::vector<Word>& arguments);
  Outcome resume(Word reply);
  void abandon();

  /// Starts an outermost run in `function`, while the host keeps the stack's guard watched. Unless
  /// it has waited or captured, it may `noteReturn` and return: a jump would cost the processor its
  /// predictions of every return on the way back to JavaScript. The stack is then not cleared.
  Outcome callLightly(void (*function)());
  void noteReturn(Word value) { outcome = {Outcome::Kind::returned, value}; }
  const Outcome& lastOutcome() const { return outcome; }
  /// The return addresses of the last run that was interrupted, as they were then.
  const std::vector<Address>& interruptedFrames() const { return framesAtInterrupt; }

  /// Where the innermost run waits. Null if there is none.
  Context* waitingContext() const { return waiting.empty() ? nullptr : waiting.back().context; }
  const std::vector<Word>& requestArguments() const { return waiting.back().arguments; }

  // For a run.
  /// Gives the host's reply. `arguments` is a list.
  Word wait(Outcome reason, Word arguments);
  [[noreturn]] void finish(Outcome reason);
  /// Reports an error that the program has no chance to catch.
  [[noreturn]] void fail(std::u32string_view message);

  void addRoots(Roots& roots) const;

 private:
  struct Waiting {
    Context* context;
    /// Pinned, as the host holds them.
    std::vector<Word> arguments;
    /// Its frames, while a later run has the stack.
    const Segment* captured;
    bool wasReserveOpen;
    ForeignLevel foreign;
  };

  Outcome switchToLisp(Word (*enter)(Context*, Word), Word argument);
  void makeWay();
  void endRun();

  Context* host = nullptr;
  Outcome outcome{};
  std::vector<Waiting> waiting;
  std::vector<Address> framesAtInterrupt;
};

}  // namespace splisp
