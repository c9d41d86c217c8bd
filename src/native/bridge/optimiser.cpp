#include "optimiser.h"

#include <llvm/Analysis/AliasAnalysis.h>
#include <llvm/Analysis/AssumptionCache.h>
#include <llvm/Analysis/BasicAliasAnalysis.h>
#include <llvm/Analysis/BlockFrequencyInfo.h>
#include <llvm/Analysis/BranchProbabilityInfo.h>
#include <llvm/Analysis/CGSCCPassManager.h>
#include <llvm/Analysis/DemandedBits.h>
#include <llvm/Analysis/IVUsers.h>
#include <llvm/Analysis/InlineAdvisor.h>
#include <llvm/Analysis/LazyValueInfo.h>
#include <llvm/Analysis/MemoryDependenceAnalysis.h>
#include <llvm/Analysis/MemorySSA.h>
#include <llvm/Analysis/OptimizationRemarkEmitter.h>
#include <llvm/Analysis/PhiValues.h>
#include <llvm/Analysis/PostDominators.h>
#include <llvm/Analysis/ProfileSummaryInfo.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/Analysis/TargetTransformInfo.h>
#include <llvm/Analysis/TypeBasedAliasAnalysis.h>
#include <llvm/Transforms/IPO/GlobalDCE.h>
#include <llvm/Transforms/IPO/Inliner.h>
#include <llvm/Transforms/Scalar/ADCE.h>
#include <llvm/Transforms/Scalar/CorrelatedValuePropagation.h>
#include <llvm/Transforms/Scalar/DeadStoreElimination.h>
#include <llvm/Transforms/Scalar/DivRemPairs.h>
#include <llvm/Transforms/Scalar/EarlyCSE.h>
#include <llvm/Transforms/Scalar/GVN.h>
#include <llvm/Transforms/Scalar/IndVarSimplify.h>
#include <llvm/Transforms/Scalar/JumpThreading.h>
#include <llvm/Transforms/Scalar/LoopPassManager.h>
#include <llvm/Transforms/Scalar/LoopRotation.h>
#include <llvm/Transforms/Scalar/LoopUnrollPass.h>
#include <llvm/Transforms/Scalar/SimpleLoopUnswitch.h>
#include <llvm/Transforms/Scalar/SimplifyCFG.h>
#include <llvm/Transforms/Utils/LCSSA.h>
#include <llvm/Transforms/Utils/LoopSimplify.h>
#include <llvm/Transforms/Vectorize/LoopVectorize.h>

#include "exit_values.h"
#include "llvm_versions.h"
#include "loop_versioning.h"
#include "platform/processor.h"
#include "recursion.h"
#include "short_loops.h"
#include "tag_tests.h"

namespace splisp::bridge {
namespace {

constexpr int INLINE_THRESHOLD = 250;
// instcombine repeats until nothing changes, and its last rounds find next to nothing.
constexpr unsigned COMBINE_ROUNDS = 2;

template <typename... Analysis, typename Manager>
void provide(Manager& manager) {
  (manager.registerPass([] { return Analysis(); }), ...);
}

// PassBuilder would do this, but it links every pass in, and each one slows the addon's loading.
// A pass that asks for an analysis missing from here crashes.
struct Analyses {
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager components;
  llvm::ModuleAnalysisManager modules;

  explicit Analyses(llvm::TargetMachine& machine) {
    using namespace llvm;
    provide<PassInstrumentationAnalysis, IVUsersAnalysis>(loops);
    versioned::provideLoopAnalyses(loops, functions);
    provide<PassInstrumentationAnalysis, AssumptionAnalysis, BasicAA, TypeBasedAA,
            BlockFrequencyAnalysis, BranchProbabilityAnalysis, DemandedBitsAnalysis,
            DominatorTreeAnalysis, PostDominatorTreeAnalysis, LazyValueAnalysis, LoopAnalysis,
            MemoryDependenceAnalysis, MemorySSAAnalysis, OptimizationRemarkEmitterAnalysis,
            PhiValuesAnalysis, ScalarEvolutionAnalysis, ShouldRunExtraVectorPasses,
            TargetLibraryAnalysis>(functions);
    provide<PassInstrumentationAnalysis, FunctionAnalysisManagerCGSCCProxy>(components);
    provide<PassInstrumentationAnalysis, InlineAdvisorAnalysis, LazyCallGraphAnalysis,
            ProfileSummaryAnalysis>(modules);

    functions.registerPass([&] { return machine.getTargetIRAnalysis(); });
    functions.registerPass([] {
      AAManager aliases;
      aliases.registerFunctionAnalysis<TypeBasedAA>();
      aliases.registerFunctionAnalysis<BasicAA>();
      return aliases;
    });

    modules.registerPass([&] { return FunctionAnalysisManagerModuleProxy(functions); });
    modules.registerPass([&] { return CGSCCAnalysisManagerModuleProxy(components); });
    components.registerPass([&] { return ModuleAnalysisManagerCGSCCProxy(modules); });
    functions.registerPass([&] { return CGSCCAnalysisManagerFunctionProxy(components); });
    functions.registerPass([&] { return ModuleAnalysisManagerFunctionProxy(modules); });
    functions.registerPass([&] { return LoopAnalysisManagerFunctionProxy(loops); });
    loops.registerPass([&] { return FunctionAnalysisManagerLoopProxy(functions); });
  }
};

// Enough for the inliner to see each function's true size.
llvm::FunctionPassManager tidyingPasses() {
  llvm::FunctionPassManager passes;
  passes.addPass(versioned::scalarReplacement());
  passes.addPass(llvm::EarlyCSEPass());
  passes.addPass(llvm::SimplifyCFGPass());
  return passes;
}

void addLoopPasses(llvm::FunctionPassManager& passes) {
  llvm::LoopPassManager hoisting;
  hoisting.addPass(llvm::LoopRotatePass());
  hoisting.addPass(versioned::invariantMotion());
  hoisting.addPass(llvm::SimpleLoopUnswitchPass(/*NonTrivial=*/false));
  passes.addPass(
      llvm::RequireAnalysisPass<llvm::OptimizationRemarkEmitterAnalysis, llvm::Function>());
  passes.addPass(llvm::createFunctionToLoopPassAdaptor(std::move(hoisting), /*UseMemorySSA=*/true));
  llvm::LoopPassManager induction;
  induction.addPass(KeepExitValuesPass());
  induction.addPass(llvm::IndVarSimplifyPass());
  passes.addPass(llvm::createFunctionToLoopPassAdaptor(std::move(induction)));
}

// Only the fast copy of a loop can be vectorised, so other functions are spared the time.
struct VectorisePass : llvm::PassInfoMixin<VectorisePass> {
  llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
    if (!hasVersionedLoop(function)) return llvm::PreservedAnalyses::all();
    llvm::FunctionPassManager passes;
    passes.addPass(llvm::LoopVectorizePass());
    passes.addPass(llvm::EarlyCSEPass());
    passes.addPass(versioned::combining(COMBINE_ROUNDS));
    passes.addPass(llvm::SimplifyCFGPass());
    return passes.run(function, analyses);
  }
};

llvm::FunctionPassManager mainPasses(bool versionsLoops) {
  llvm::FunctionPassManager passes;
  passes.addPass(llvm::EarlyCSEPass(/*UseMemorySSA=*/true));
  if (versionsLoops) {
    llvm::LoopPassManager unrolling;
    unrolling.addPass(MarkShortLoopsPass());
    unrolling.addPass(llvm::LoopFullUnrollPass(/*OptLevel=*/2, /*OnlyWhenForced=*/true));
    passes.addPass(llvm::createFunctionToLoopPassAdaptor(std::move(unrolling)));
    passes.addPass(llvm::LoopSimplifyPass());
    passes.addPass(llvm::LCSSAPass());
    passes.addPass(VersionLoopsPass());
  }
  passes.addPass(versioned::combining(COMBINE_ROUNDS));
  passes.addPass(llvm::JumpThreadingPass());
  passes.addPass(llvm::CorrelatedValuePropagationPass());
  passes.addPass(llvm::SimplifyCFGPass());
  addLoopPasses(passes);
  passes.addPass(llvm::GVNPass());
  passes.addPass(versioned::combining(COMBINE_ROUNDS));
  passes.addPass(llvm::JumpThreadingPass());
  passes.addPass(llvm::DSEPass());
  passes.addPass(llvm::ADCEPass());
  passes.addPass(llvm::DivRemPairsPass());
  passes.addPass(llvm::SimplifyCFGPass());
  passes.addPass(VectorisePass());
  if (platform::PREFERS_TESTS_FOR_ZERO) passes.addPass(ShortenTagTestsPass());
  return passes;
}

}  // namespace

void optimise(llvm::Module& module, Tier tier) {
  llvm::ModulePassManager passes;
  passes.addPass(llvm::createModuleToFunctionPassAdaptor(tidyingPasses()));
  passes.addPass(llvm::RequireAnalysisPass<llvm::ProfileSummaryAnalysis, llvm::Module>());
  passes.addPass(llvm::ModuleInlinerWrapperPass(llvm::getInlineParams(INLINE_THRESHOLD)));
  passes.addPass(llvm::GlobalDCEPass());
  passes.addPass(UnrollRecursionPass());
  passes.addPass(llvm::createModuleToFunctionPassAdaptor(mainPasses(tier == Tier::optimised)));
  Analyses analyses(targetMachine(tier));
  passes.run(module, analyses.modules);
}

}  // namespace splisp::bridge
