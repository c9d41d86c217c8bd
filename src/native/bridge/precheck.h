#pragma once

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/IntrinsicInst.h>

#include <optional>

namespace splisp::bridge {

// The code that runs before a strip of a loop's turns, and finds out whether a condition will have
// the same outcome on all of them. It does so by interval arithmetic (Moore, "Interval Analysis"):
// it computes the least and the greatest value that an integer takes. For 100 turns from i = 1,
//
//   i          is in  [1, 100]
//   i + 1      is in  [2, 101]    so it cannot overflow, if 100 + 1 does not
//   i + 1 < n  holds              if 101 < n
//
// Nothing leads to the code until its user says so.
class Precheck {
 public:
  // A strip has no more turns than 2 to this power.
  static constexpr unsigned TURN_BITS = 16;

  // As signed numbers, which fit in so many bits. With a `step`, the value changes by just that on
  // each turn, and the ends are its first and last values.
  struct Interval {
    llvm::Value* low;
    llvm::Value* high;
    unsigned bits;
    std::optional<int64_t> step;
  };

  // Where a requirement is not met, the code goes to `failed`.
  Precheck(llvm::Loop& loop, llvm::BasicBlock& failed);

  llvm::BasicBlock* entry() const { return blocks_.front(); }
  llvm::IRBuilder<>& builder() { return builder_; }
  void discard();

  // A variable of the loop, as it is on the first turn of the strip.
  llvm::PHINode* firstValue(llvm::PHINode* variable) const { return firstValues_.lookup(variable); }

  // A copy that is valid before the loop, of a value that no turn changes. Null for any other.
  llvm::Value* invariant(llvm::Value* value) const;
  // Computes an instruction here, if its operands are invariant.
  void hoist(llvm::Instruction& instruction);
  // For a `phi` that only one path is left to reach.
  void equate(llvm::PHINode& phi, llvm::Value* value) { equals_[&phi] = resolve(value); }

  // If the loop goes on while the condition has this outcome, gives a guess at how many turns are
  // left. Nothing rests on its being right.
  llvm::Value* guessTurns(llvm::Value* condition, bool outcome);
  // Says how long the strip is. Comes before any `prove` of a condition that is not invariant.
  void setTurns(llvm::Value* turns) { turns_ = turns; }

  bool canProve(llvm::Value* condition, bool outcome);
  void prove(llvm::Value* condition, bool outcome);
  void require(llvm::Value* condition, bool isLikely = true);

  // Whether the value is made of the loop's counters and invariants, in ways that have intervals.
  bool hasInterval(llvm::Value* value);
  // Null unless some proof has needed it. Then the value has been found not to overflow.
  const Interval* knownInterval(llvm::Value* value) const;

 private:
  // A variable that goes up or down by an invariant.
  struct Counter {
    llvm::PHINode* variable;
    llvm::Value* step;
  };

  llvm::Value* resolve(llvm::Value* value) const;
  std::optional<Counter> counterOf(llvm::Value* value);
  Interval intervalOf(llvm::Value* value);
  Interval ofCounter(const Counter& counter);
  Interval ofInvariant(llvm::Value* value);
  Interval ofOperation(unsigned opcode, Interval left, Interval right);
  Interval ofProduct(Interval left, Interval right);
  Interval withRoom(Interval interval);
  llvm::Value* alwaysHolds(llvm::CmpInst::Predicate predicate, Interval left, Interval right);

  llvm::Loop& loop_;
  llvm::BasicBlock& failed_;
  llvm::IRBuilder<> builder_;
  llvm::SmallVector<llvm::BasicBlock*> blocks_;
  llvm::SmallPtrSet<llvm::Value*, 8> notHuge_;
  llvm::Value* turns_ = nullptr;
  llvm::DenseMap<llvm::PHINode*, llvm::PHINode*> firstValues_;
  llvm::DenseMap<llvm::Value*, llvm::Value*> hoisted_;
  llvm::DenseMap<llvm::Value*, llvm::Value*> equals_;
  llvm::DenseMap<llvm::Value*, bool> hasInterval_;
  llvm::DenseMap<llvm::Value*, Interval> intervals_;
};

}  // namespace splisp::bridge
