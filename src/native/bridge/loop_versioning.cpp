#include "loop_versioning.h"

#include <llvm/Analysis/CFG.h>
#include <llvm/Analysis/LoopIterator.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/Local.h>

#include "generated/flags.h"
#include "marks.h"
#include "precheck.h"

namespace splisp::bridge {
namespace {

using llvm::BasicBlock;

// The turns between two polls for Ctrl-C.
constexpr int64_t STRIP = 1 << Precheck::TURN_BITS;
// With fewer of either, the precheck costs more than it saves.
constexpr int64_t FEWEST_TURNS = 6;
constexpr unsigned FEWEST_GUARDS = 3;
constexpr unsigned LARGEST_LOOP = 2000;

constexpr const char* VERSIONED = "splisp.versioned";

// The fast copy makes no call. So no collection sees its pointers, which may lie outside their
// objects, and memory changes only by the stores that it has.
bool makesCall(const BasicBlock* block) {
  return llvm::any_of(*block, [](const llvm::Instruction& instruction) {
    return llvm::isa<llvm::CallBase>(instruction) &&
           (!llvm::isa<llvm::IntrinsicInst>(instruction) || instruction.mayReadOrWriteMemory());
  });
}

// Follows a turn of the loop in reverse postorder. It hoists what is invariant, and decides which
// branches the precheck can settle.
class LoopPlan {
 public:
  LoopPlan(llvm::Loop& loop, Precheck& precheck) : loop_(loop), precheck_(precheck) {
    for (BasicBlock* block : loop.blocks()) {
      for (llvm::Instruction& instruction : *block) {
        if (llvm::isa<llvm::StoreInst>(instruction)) stores_.push_back(&instruction);
      }
    }
  }

  // Says whether the loop is to have a copy.
  bool make(llvm::LoopBlocksRPO& order) {
    ahead_.insert(loop_.getHeader());
    for (BasicBlock* block : order) {
      if (!ahead_.erase(block)) continue;
      auto* branch = llvm::dyn_cast<llvm::BranchInst>(block->getTerminator());
      if (branch == nullptr || makesCall(block)) return false;
      isOnEveryTurn_ = ahead_.empty();
      if (isOnEveryTurn_) isForSomeCounts_ = false;
      for (llvm::Instruction& instruction : *block) visit(instruction);
      follow(*branch);
    }
    return turns != nullptr && outcomes.size() > FEWEST_GUARDS && ahead_.count(loop_.getHeader());
  }

  // How many turns the strip has.
  llvm::Value* turns = nullptr;
  // Of the branches that go the same way on all of them.
  llvm::SmallVector<std::pair<llvm::BranchInst*, bool>> outcomes;

 private:
  void visit(llvm::Instruction& instruction) {
    // Whether the first turn would get here, once the requirements so far are met.
    const bool isReached = isOnEveryTurn_ && !mayHaveLeft_ && postponed_.empty();
    if (auto* phi = llvm::dyn_cast<llvm::PHINode>(&instruction)) {
      if (phi->getParent() != loop_.getHeader()) visitPhi(*phi);
    } else if (auto* load = llvm::dyn_cast<llvm::LoadInst>(&instruction)) {
      visitLoad(*load, isReached);
    } else if (llvm::isa<llvm::IntrinsicInst>(instruction) ||
               llvm::isSafeToSpeculativelyExecute(&instruction) ||
               (isReached && instruction.isIntDivRem())) {
      precheck_.hoist(instruction);
    }
  }

  void visitPhi(llvm::PHINode& phi) {
    llvm::SmallPtrSet<llvm::Value*, 2> values;
    for (BasicBlock* from : phi.blocks()) {
      if (edges_.count({from, phi.getParent()})) values.insert(phi.getIncomingValueForBlock(from));
    }
    if (values.size() == 1) precheck_.equate(phi, *values.begin());
  }

  void visitLoad(llvm::LoadInst& load, bool isReached) {
    llvm::Value* pointer = precheck_.invariant(load.getPointerOperand());
    if (pointer == nullptr) return;
    const bool isGlobal = llvm::isa<llvm::GlobalVariable>(llvm::getUnderlyingObject(pointer));
    // A volatile load of a global is a poll, and once a strip will do.
    if (load.isVolatile() ? !isGlobal : llvm::any_of(stores_, [&](llvm::Instruction* store) {
          return mayOverlap(*store, load);
        })) {
      return;
    }
    auto* cast = llvm::dyn_cast<llvm::IntToPtrInst>(pointer);
    const bool isHeader = cast != nullptr && hasAliasClass(load, MEMORY_HEADER);
    if (isHeader && !isReached) {
      // The address is a value less a tag, so it is aligned just if the value has that tag.
      llvm::IRBuilder<>& builder = precheck_.builder();
      precheck_.require(builder.CreateIsNull(builder.CreateAnd(cast->getOperand(0), 7)));
    }
    if (isGlobal || isHeader || isReached) precheck_.hoist(load);
  }

  void follow(llvm::BranchInst& branch) {
    const std::optional<bool> outcome = branch.isConditional() ? decide(branch) : std::nullopt;
    if (outcome) outcomes.emplace_back(&branch, *outcome);
    for (unsigned side = 0; side < branch.getNumSuccessors(); side++) {
      if (outcome && *outcome != (side == 0)) continue;
      BasicBlock* next = branch.getSuccessor(side);
      if (loop_.contains(next)) {
        ahead_.insert(next);
        edges_.insert({branch.getParent(), next});
      } else {
        mayHaveLeft_ = true;
      }
    }
  }

  std::optional<bool> decide(llvm::BranchInst& branch) {
    llvm::Value* condition = branch.getCondition();
    if (const std::optional<bool> likely = likelySide(branch)) {
      // A test such as (< 0 i) may be all that keeps an index in range, and intervals ignore it.
      const bool isHopeless = isForSomeCounts_ && llvm::isa<llvm::ICmpInst>(condition) &&
                              precheck_.invariant(condition) == nullptr;
      if (isHopeless || !precheck_.canProve(condition, *likely)) return {};
      if (turns != nullptr || precheck_.invariant(condition)) {
        precheck_.prove(condition, *likely);
      } else {
        postponed_.emplace_back(condition, *likely);
      }
      return likely;
    }
    const bool stays = loop_.contains(branch.getSuccessor(0));
    const bool isExit = !stays || !loop_.contains(branch.getSuccessor(1));
    if (isExit && isOnEveryTurn_ && turns == nullptr && count(condition, stays)) return stays;
    isForSomeCounts_ |=
        precheck_.invariant(condition) == nullptr &&
        (precheck_.canProve(condition, true) || precheck_.canProve(condition, false));
    return {};
  }

  // Takes the length of the strip from the loop's own test, if that counts.
  bool count(llvm::Value* condition, bool outcome) {
    if (!precheck_.canProve(condition, outcome)) return false;
    llvm::Value* left = precheck_.guessTurns(condition, outcome);
    if (left == nullptr) return false;
    llvm::IRBuilder<>& builder = precheck_.builder();
    precheck_.require(builder.CreateICmpSGE(left, builder.getInt64(FEWEST_TURNS)),
                      /*isLikely=*/false);
    turns = builder.CreateBinaryIntrinsic(llvm::Intrinsic::umin, left, builder.getInt64(STRIP));
    precheck_.setTurns(turns);
    precheck_.prove(condition, outcome);
    for (const auto& [earlier, likely] : std::exchange(postponed_, {})) {
      precheck_.prove(earlier, likely);
    }
    return true;
  }

  llvm::Loop& loop_;
  Precheck& precheck_;
  llvm::SmallVector<llvm::Instruction*> stores_;
  // The edges that the copy keeps, and the blocks that they lead to which are yet to be visited.
  llvm::DenseSet<std::pair<BasicBlock*, BasicBlock*>> edges_;
  llvm::SmallPtrSet<BasicBlock*, 8> ahead_;
  // Guards that came before the loop's own test, and wait for the number of turns.
  llvm::SmallVector<std::pair<llvm::Value*, bool>> postponed_;
  bool isOnEveryTurn_ = true;
  bool isForSomeCounts_ = false;
  bool mayHaveLeft_ = false;
};

class FastCopy {
 public:
  FastCopy(llvm::Loop& loop, Precheck& precheck, const LoopPlan& plan, BasicBlock& checked)
      : loop_(loop), precheck_(precheck), plan_(plan), checked_(checked) {}

  void write() {
    for (BasicBlock* block : loop_.blocks()) {
      blocks_.push_back(llvm::CloneBasicBlock(block, copies_, ".fast", checked_.getParent()));
      blocks_.back()->moveBefore(&checked_);
      copies_[block] = blocks_.back();
    }
    llvm::remapInstructionsInBlocks(blocks_, copies_);
    joinExits();
    llvm::PHINode* turn = closeLoop();
    for (BasicBlock* block : loop_.blocks()) {
      for (llvm::Instruction& instruction : *block) simplify(instruction, turn);
    }
    for (const auto& [branch, outcome] : plan_.outcomes) {
      copyOf(branch)->setCondition(llvm::ConstantInt::getBool(checked_.getContext(), outcome));
    }
  }

 private:
  template <typename Kind>
  Kind* copyOf(Kind* value) {
    llvm::Value* copy = copies_.lookup(value);
    return copy != nullptr ? llvm::cast<Kind>(copy) : value;
  }

  void joinExits() {
    for (BasicBlock* block : loop_.blocks()) {
      for (BasicBlock* next : llvm::successors(block)) {
        if (loop_.contains(next)) continue;
        for (llvm::PHINode& phi : next->phis()) {
          phi.addIncoming(copyOf(phi.getIncomingValueForBlock(block)), copyOf(block));
        }
      }
    }
  }

  // Puts the precheck and the copy between the loop and its preheader. Gives the copy's count of
  // its turns, from 0.
  llvm::PHINode* closeLoop() {
    BasicBlock *preheader = loop_.getLoopPreheader(), *header = loop_.getHeader();
    BasicBlock *latch = loop_.getLoopLatch(), *fastHeader = copyOf(header);
    llvm::IRBuilder<>& builder = precheck_.builder();
    BasicBlock* passed = builder.GetInsertBlock();
    const auto newBlock = [&](const char* name) {
      return BasicBlock::Create(checked_.getContext(), name, checked_.getParent(), &checked_);
    };
    BasicBlock *fastLatch = newBlock("next.turn"), *stripEnd = newBlock("next.strip");
    preheader->getTerminator()->replaceSuccessorWith(header, precheck_.entry());
    copyOf(latch)->getTerminator()->replaceSuccessorWith(fastHeader, fastLatch);
    builder.CreateBr(fastHeader);

    builder.SetInsertPoint(&fastHeader->front());
    llvm::PHINode* turn = builder.CreatePHI(builder.getInt64Ty(), 2, "turn");
    builder.SetInsertPoint(fastLatch);
    llvm::Value* nextTurn = builder.CreateAdd(turn, builder.getInt64(1), "", true, true);
    builder.CreateCondBr(builder.CreateICmpEQ(nextTurn, plan_.turns), stripEnd, fastHeader);
    turn->addIncoming(builder.getInt64(0), passed);
    turn->addIncoming(nextTurn, fastLatch);
    builder.SetInsertPoint(stripEnd);
    llvm::Value* isFull = builder.CreateICmpEQ(plan_.turns, builder.getInt64(STRIP));
    markBranch(*builder.CreateCondBr(isFull, precheck_.entry(), &checked_), false);

    builder.SetInsertPoint(&checked_);
    for (llvm::PHINode& variable : header->phis()) {
      llvm::PHINode *first = precheck_.firstValue(&variable), *fast = copyOf(&variable);
      llvm::Value* next = copyOf(variable.getIncomingValueForBlock(latch));
      first->addIncoming(variable.getIncomingValueForBlock(preheader), preheader);
      first->addIncoming(next, stripEnd);
      fast->setIncomingValueForBlock(preheader, first);
      fast->replaceIncomingBlockWith(preheader, passed);
      fast->replaceIncomingBlockWith(copyOf(latch), fastLatch);
      llvm::PHINode* resumed = builder.CreatePHI(variable.getType(), 2, variable.getName());
      for (BasicBlock* from : llvm::predecessors(&checked_)) {
        resumed->addIncoming(from == stripEnd ? next : first, from);
      }
      variable.setIncomingValueForBlock(preheader, resumed);
      variable.replaceIncomingBlockWith(preheader, &checked_);
    }
    builder.CreateBr(header);
    return turn;
  }

  // Puts what the precheck has found in terms that LLVM's analysis of loops understands.
  void simplify(llvm::Instruction& instruction, llvm::PHINode* turn) {
    llvm::Instruction* copy = copyOf(&instruction);
    llvm::IRBuilder<> builder(copy);
    llvm::Value* simpler = precheck_.invariant(&instruction);
    if (simpler == nullptr) simpler = withoutCheck(instruction, builder);
    if (simpler == nullptr) simpler = withoutShift(instruction, turn, builder);
    if (simpler == nullptr) return;
    copy->replaceAllUsesWith(simpler);
    copy->eraseFromParent();
  }

  llvm::Value* withoutCheck(llvm::Instruction& instruction, llvm::IRBuilder<>& builder) {
    auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(copyOf(&instruction));
    if (checked == nullptr || precheck_.knownInterval(&instruction) == nullptr) return nullptr;
    auto* result = builder.Insert(llvm::BinaryOperator::CreateNSW(
        checked->getBinaryOp(), checked->getLHS(), checked->getRHS()));
    return builder.CreateInsertValue(llvm::Constant::getNullValue(checked->getType()), result, 0);
  }

  // Taking the tag off a counter gives another counter.
  llvm::Value* withoutShift(llvm::Instruction& instruction, llvm::PHINode* turn,
                            llvm::IRBuilder<>& builder) {
    if (instruction.getOpcode() != llvm::Instruction::AShr) return nullptr;
    const Precheck::Interval* shifted = precheck_.knownInterval(instruction.getOperand(0));
    auto* bits = llvm::dyn_cast<llvm::ConstantInt>(instruction.getOperand(1));
    if (shifted == nullptr || !shifted->step || bits == nullptr ||
        *shifted->step % (int64_t{1} << bits->getZExtValue()) != 0) {
      return nullptr;
    }
    const int64_t step = *shifted->step >> bits->getZExtValue();
    llvm::Value* first = builder.CreateAShr(step < 0 ? shifted->high : shifted->low, bits);
    return builder.CreateNSWAdd(first, builder.CreateNSWMul(turn, builder.getInt64(step)));
  }

  llvm::Loop& loop_;
  Precheck& precheck_;
  const LoopPlan& plan_;
  BasicBlock& checked_;
  llvm::ValueToValueMapTy copies_;
  llvm::SmallVector<BasicBlock*> blocks_;
};

bool version(llvm::Loop& loop, llvm::LoopInfo& loops) {
  size_t size = 0;
  for (const BasicBlock* block : loop.blocks()) size += block->size();
  if (!loop.isInnermost() || !loop.isLoopSimplifyForm() || size > LARGEST_LOOP) return false;
  llvm::LoopBlocksRPO order(&loop);
  order.perform(&loops);
  if (llvm::containsIrreducibleCFG<const BasicBlock*>(order, loops)) return false;

  BasicBlock* header = loop.getHeader();
  BasicBlock* checked =
      BasicBlock::Create(header->getContext(), "checked", header->getParent(), header);
  Precheck precheck(loop, *checked);
  LoopPlan plan(loop, precheck);
  if (!plan.make(order)) {
    precheck.discard();
    checked->eraseFromParent();
    return false;
  }
  FastCopy(loop, precheck, plan, *checked).write();
  return true;
}

}  // namespace

llvm::PreservedAnalyses VersionLoopsPass::run(llvm::Function& function,
                                              llvm::FunctionAnalysisManager& analyses) {
  llvm::LoopInfo& loops = analyses.getResult<llvm::LoopAnalysis>(function);
  bool changed = false;
  for (llvm::Loop* loop : loops.getLoopsInPreorder()) changed |= version(*loop, loops);
  if (!changed) return llvm::PreservedAnalyses::all();
  llvm::removeUnreachableBlocks(function);
  function.addFnAttr(VERSIONED);
  return llvm::PreservedAnalyses::none();
}

bool hasVersionedLoop(const llvm::Function& function) { return function.hasFnAttribute(VERSIONED); }

}  // namespace splisp::bridge
