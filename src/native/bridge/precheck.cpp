#include "precheck.h"

#include <llvm/IR/PatternMatch.h>

#include "marks.h"

namespace splisp::bridge {
namespace {

using llvm::CmpInst;
using llvm::Instruction;
using llvm::Value;

constexpr unsigned WORD_BITS = 64;
constexpr unsigned ROOMY_BITS = 56;

// A binary operation, whether or not it is checked for overflow.
struct Operation {
  unsigned opcode;
  Value* left;
  Value* right;
};

// The checked operation of which the value is the result (part 0) or the overflow flag (part 1).
llvm::WithOverflowInst* checkedOperation(Value* value, unsigned part) {
  auto* extract = llvm::dyn_cast<llvm::ExtractValueInst>(value);
  if (extract == nullptr || extract->getIndices()[0] != part) return nullptr;
  auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(extract->getAggregateOperand());
  return checked != nullptr && checked->isSigned() ? checked : nullptr;
}

std::optional<Operation> operationOf(Value* value) {
  if (auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(value)) {
    return Operation{checked->getBinaryOp(), checked->getLHS(), checked->getRHS()};
  }
  auto* plain = llvm::dyn_cast<llvm::BinaryOperator>(value);
  if (plain == nullptr || !plain->getType()->isIntegerTy(64)) return {};
  return Operation{plain->getOpcode(), plain->getOperand(0), plain->getOperand(1)};
}

// The two conditions that must both have this outcome for the whole to have it.
bool splits(Value* condition, bool outcome, Value*& left, Value*& right) {
  using namespace llvm::PatternMatch;
  return outcome ? match(condition, m_LogicalAnd(m_Value(left), m_Value(right)))
                 : match(condition, m_LogicalOr(m_Value(left), m_Value(right)));
}

bool negates(Value* condition, Value*& negated) {
  using namespace llvm::PatternMatch;
  return match(condition, m_Not(m_Value(negated)));
}

CmpInst::Predicate predicateOf(const llvm::ICmpInst& comparison, bool outcome) {
  return outcome ? comparison.getPredicate() : comparison.getInversePredicate();
}

std::optional<int64_t> stepOfSum(std::optional<int64_t> left, std::optional<int64_t> right) {
  int64_t sum = 0;
  const bool agree = left && right && (*left == 0 || *right == 0 || (*left < 0) == (*right < 0));
  return agree && !__builtin_add_overflow(*left, *right, &sum) ? std::optional(sum) : std::nullopt;
}

std::optional<int64_t> scaled(std::optional<int64_t> step, int64_t factor) {
  int64_t product = 0;
  const bool fits = step && !__builtin_mul_overflow(*step, factor, &product);
  return fits ? std::optional(product) : std::nullopt;
}

}  // namespace

Precheck::Precheck(llvm::Loop& loop, llvm::BasicBlock& failed)
    : loop_(loop), failed_(failed), builder_(failed.getContext()) {
  blocks_.push_back(
      llvm::BasicBlock::Create(failed.getContext(), "strip", failed.getParent(), &failed));
  builder_.SetInsertPoint(entry());
  for (llvm::PHINode& variable : loop.getHeader()->phis()) {
    firstValues_[&variable] = builder_.CreatePHI(variable.getType(), 2, variable.getName());
  }
}

void Precheck::discard() {
  for (llvm::BasicBlock* block : blocks_) block->dropAllReferences();
  for (llvm::BasicBlock* block : blocks_) block->eraseFromParent();
}

Value* Precheck::resolve(Value* value) const {
  if (Value* equal = equals_.lookup(value)) value = equal;
  if (Value* copy = hoisted_.lookup(value)) return copy;
  Value* checked = checkedOperation(value, 0);
  return checked != nullptr && !loop_.isLoopInvariant(checked) ? checked : value;
}

Value* Precheck::invariant(Value* value) const {
  value = resolve(value);
  return loop_.isLoopInvariant(value) ? value : nullptr;
}

void Precheck::hoist(Instruction& instruction) {
  if (!llvm::all_of(instruction.operands(), [&](Value* operand) { return invariant(operand); })) {
    return;
  }
  Instruction* copy = instruction.clone();
  for (llvm::Use& operand : copy->operands()) operand = invariant(operand);
  hoisted_[&instruction] = builder_.Insert(copy, instruction.getName());
}

void Precheck::require(Value* condition, bool isLikely) {
  if (condition == builder_.getTrue()) return;
  blocks_.push_back(
      llvm::BasicBlock::Create(failed_.getContext(), "prechecked", failed_.getParent(), &failed_));
  auto* branch = builder_.CreateCondBr(condition, blocks_.back(), &failed_);
  if (isLikely) markBranch(*branch, true);
  builder_.SetInsertPoint(blocks_.back());
}

std::optional<Precheck::Counter> Precheck::counterOf(Value* value) {
  auto* variable = llvm::dyn_cast<llvm::PHINode>(value);
  if (variable == nullptr || variable->getParent() != loop_.getHeader()) return {};
  const auto next = operationOf(resolve(variable->getIncomingValueForBlock(loop_.getLoopLatch())));
  if (!next) return {};
  const bool isLeft = resolve(next->left) == variable;
  Value* step = invariant(isLeft ? next->right : next->left);
  if (step == nullptr || (!isLeft && resolve(next->right) != variable)) return {};
  if (next->opcode == Instruction::Add) return Counter{variable, step};
  if (next->opcode == Instruction::Sub && isLeft)
    return Counter{variable, builder_.CreateNeg(step)};
  return {};
}

Value* Precheck::guessTurns(Value* condition, bool outcome) {
  Value* negated = nullptr;
  if (negates(condition = resolve(condition), negated)) return guessTurns(negated, !outcome);
  auto* comparison = llvm::dyn_cast<llvm::ICmpInst>(condition);
  if (comparison == nullptr || comparison->isUnsigned()) return nullptr;
  CmpInst::Predicate predicate = predicateOf(*comparison, outcome);
  Value* moving = comparison->getOperand(0);
  Value* bound = comparison->getOperand(1);
  if (invariant(moving)) {
    std::swap(moving, bound);
    predicate = CmpInst::getSwappedPredicate(predicate);
  }
  if (predicate == CmpInst::ICMP_EQ || !(bound = invariant(bound))) return nullptr;
  if (const auto sum = operationOf(resolve(moving));
      sum && sum->opcode == Instruction::Add && invariant(sum->right)) {
    moving = sum->left;
    bound = builder_.CreateSub(bound, invariant(sum->right));
  }
  const auto counter = counterOf(resolve(moving));
  if (!counter) return nullptr;

  Value* const one = builder_.getInt64(1);
  // Division by 0 would trap, and so might division by -1.
  require(builder_.CreateICmpUGT(builder_.CreateAdd(counter->step, one), one));
  Value* distance = builder_.CreateSub(bound, firstValue(counter->variable));
  if (predicate == CmpInst::ICMP_SLT) distance = builder_.CreateSub(distance, one);
  if (predicate == CmpInst::ICMP_SGT) distance = builder_.CreateAdd(distance, one);
  if (predicate != CmpInst::ICMP_NE) distance = builder_.CreateAdd(distance, counter->step);
  return builder_.CreateSDiv(distance, counter->step, "turns");
}

bool Precheck::hasInterval(Value* value) {
  value = resolve(value);
  if (invariant(value)) return value->getType()->isIntegerTy(64);
  if (const auto known = hasInterval_.find(value); known != hasInterval_.end()) {
    return known->second;
  }
  const auto find = [&] {
    const auto operation = operationOf(value);
    if (!operation) return counterOf(value).has_value();
    auto* constant = llvm::dyn_cast<llvm::ConstantInt>(resolve(operation->right));
    switch (operation->opcode) {
      case Instruction::Add:
      case Instruction::Sub:
      case Instruction::Mul:
        return hasInterval(operation->left) && hasInterval(operation->right);
      case Instruction::Shl:
      case Instruction::AShr:
        return constant && constant->getZExtValue() < WORD_BITS - 1 && hasInterval(operation->left);
      case Instruction::SDiv:
        return constant && constant->getSExtValue() > 0 && hasInterval(operation->left);
      default:
        return false;
    }
  };
  const bool found = find();
  return hasInterval_[value] = found;
}

const Precheck::Interval* Precheck::knownInterval(Value* value) const {
  const auto known = intervals_.find(resolve(value));
  return known == intervals_.end() ? nullptr : &known->second;
}

Precheck::Interval Precheck::intervalOf(Value* value) {
  value = resolve(value);
  if (const Interval* known = knownInterval(value)) return *known;
  const auto find = [&] {
    if (invariant(value)) return ofInvariant(value);
    const auto operation = operationOf(value);
    if (!operation) return ofCounter(*counterOf(value));
    const Interval left = intervalOf(operation->left);
    return ofOperation(operation->opcode, left, intervalOf(operation->right));
  };
  const Interval interval = find();
  return intervals_[value] = interval;
}

Precheck::Interval Precheck::ofInvariant(Value* value) {
  auto* constant = llvm::dyn_cast<llvm::ConstantInt>(value);
  return {value, value, constant ? constant->getValue().getSignificantBits() : WORD_BITS, 0};
}

Precheck::Interval Precheck::ofCounter(const Counter& counter) {
  Value* last = builder_.CreateSub(turns_, builder_.getInt64(1));
  const Interval turn{builder_.getInt64(0), last, TURN_BITS + 2, 1};
  const Interval change = ofOperation(Instruction::Mul, turn, ofInvariant(counter.step));
  return ofOperation(Instruction::Add, ofInvariant(firstValue(counter.variable)), change);
}

Precheck::Interval Precheck::ofOperation(unsigned opcode, Interval left, Interval right) {
  const auto apply = [&](Value* a, Value* b) {
    return builder_.CreateBinOp(static_cast<Instruction::BinaryOps>(opcode), a, b);
  };
  if (opcode == Instruction::Add || opcode == Instruction::Sub) {
    left = withRoom(left);
    right = withRoom(right);
    const unsigned bits = std::max(left.bits, right.bits) + 1;
    if (opcode == Instruction::Sub) right = {right.high, right.low, bits, scaled(right.step, -1)};
    return {apply(left.low, right.low), apply(left.high, right.high), bits,
            stepOfSum(left.step, right.step)};
  }
  if (opcode == Instruction::Mul) return ofProduct(left, right);
  const int64_t constant = llvm::cast<llvm::ConstantInt>(right.low)->getSExtValue();
  if (opcode == Instruction::Shl) {
    return ofProduct(left, ofInvariant(builder_.getInt64(int64_t{1} << constant)));
  }
  Interval result{apply(left.low, right.low), apply(left.high, right.low), left.bits, {}};
  if (opcode == Instruction::AShr && left.step && *left.step % (int64_t{1} << constant) == 0) {
    result.step = *left.step >> constant;
  }
  return result;
}

Precheck::Interval Precheck::ofProduct(Interval left, Interval right) {
  const unsigned bits = left.bits + right.bits;
  const auto multiply = [&](Value* a, Value* b) {
    if (bits <= WORD_BITS) return builder_.CreateMul(a, b);
    Value* checked = builder_.CreateBinaryIntrinsic(llvm::Intrinsic::smul_with_overflow, a, b);
    require(builder_.CreateNot(builder_.CreateExtractValue(checked, 1)));
    return builder_.CreateExtractValue(checked, 0);
  };
  if (left.low == left.high) std::swap(left, right);
  Interval product{
      multiply(left.low, right.low), multiply(left.high, right.low), std::min(bits, WORD_BITS), {}};
  auto* factor = right.low == right.high ? llvm::dyn_cast<llvm::ConstantInt>(right.low) : nullptr;
  if (factor != nullptr) {
    if (factor->isNegative()) std::swap(product.low, product.high);
    product.step = scaled(left.step, factor->getSExtValue());
    return product;
  }
  llvm::SmallVector<Value*> corners{std::exchange(product.high, product.low)};
  if (right.low != right.high) {
    corners.append({multiply(left.low, right.high), multiply(left.high, right.high)});
  }
  for (Value* corner : corners) {
    product.low = builder_.CreateBinaryIntrinsic(llvm::Intrinsic::smin, product.low, corner);
    product.high = builder_.CreateBinaryIntrinsic(llvm::Intrinsic::smax, product.high, corner);
  }
  return product;
}

// One test that a value is not huge stands for the overflow checks of several sums of it.
Precheck::Interval Precheck::withRoom(Interval interval) {
  if (interval.bits < WORD_BITS) return interval;
  for (Value* end : {interval.low, interval.high}) {
    if (!notHuge_.insert(end).second) continue;
    Value* biased = builder_.CreateAdd(end, builder_.getInt64(int64_t{1} << (ROOMY_BITS - 1)));
    require(builder_.CreateIsNull(builder_.CreateLShr(biased, ROOMY_BITS)));
  }
  interval.bits = ROOMY_BITS;
  return interval;
}

bool Precheck::canProve(Value* condition, bool outcome) {
  condition = resolve(condition);
  Value *left = nullptr, *right = nullptr;
  if (invariant(condition)) return true;
  if (negates(condition, left)) return canProve(left, !outcome);
  if (splits(condition, outcome, left, right)) {
    return canProve(left, outcome) && canProve(right, outcome);
  }
  if (Value* checked = checkedOperation(condition, 1)) return !outcome && hasInterval(checked);
  auto* comparison = llvm::dyn_cast<llvm::ICmpInst>(condition);
  return comparison != nullptr && predicateOf(*comparison, outcome) != CmpInst::ICMP_EQ &&
         hasInterval(comparison->getOperand(0)) && hasInterval(comparison->getOperand(1));
}

void Precheck::prove(Value* condition, bool outcome) {
  condition = resolve(condition);
  Value *left = nullptr, *right = nullptr;
  if (invariant(condition)) {
    require(outcome ? condition : builder_.CreateNot(condition));
  } else if (negates(condition, left)) {
    prove(left, !outcome);
  } else if (splits(condition, outcome, left, right)) {
    prove(left, outcome);
    prove(right, outcome);
  } else if (Value* checked = checkedOperation(condition, 1)) {
    intervalOf(checked);
  } else {
    const auto& comparison = *llvm::cast<llvm::ICmpInst>(condition);
    const Interval first = intervalOf(comparison.getOperand(0));
    const Interval second = intervalOf(comparison.getOperand(1));
    require(alwaysHolds(predicateOf(comparison, outcome), first, second));
  }
}

Value* Precheck::alwaysHolds(CmpInst::Predicate predicate, Interval left, Interval right) {
  if (predicate == CmpInst::ICMP_NE) {
    Value* isBelow = alwaysHolds(CmpInst::ICMP_SLT, left, right);
    return builder_.CreateOr(isBelow, alwaysHolds(CmpInst::ICMP_SLT, right, left));
  }
  if (llvm::ICmpInst::isGT(predicate) || llvm::ICmpInst::isGE(predicate)) {
    return alwaysHolds(CmpInst::getSwappedPredicate(predicate), right, left);
  }
  if (CmpInst::isUnsigned(predicate)) {
    require(builder_.CreateICmpSGE(left.low, builder_.getInt64(0)));
  }
  return builder_.CreateICmp(llvm::ICmpInst::getSignedPredicate(predicate), left.high, right.low);
}

}  // namespace splisp::bridge
