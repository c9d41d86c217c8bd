#include "code_generator.h"

#include <llvm/ADT/StringSet.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/Analysis/TargetTransformInfo.h>
#include <llvm/CodeGen/MachineModuleInfo.h>
#include <llvm/CodeGen/Passes.h>
#include <llvm/CodeGen/TargetPassConfig.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/MC/MCStreamer.h>
#include <llvm/MC/TargetRegistry.h>

#include <array>

#include "failure.h"
#include "platform/processor.h"

namespace splisp::bridge {
namespace {

// Passes for features that our IR never uses. Each finds nothing to do, but takes time to see that.
bool isNeedless(const llvm::Pass& pass) {
  static const llvm::StringSet<> needless = {
      // Atomics, other processors' vectors, exceptions and LLVM's own collectors.
      "atomic-expand", "expandvp", "replace-with-veclib", "dwarfehprepare", "dwarf-eh-prepare",
      "funclet-layout", "gc-lowering", "shadow-stack-gc-lowering", "gc-analysis",
      "fixup-statepoint-caller-saved", "stackmap-liveness",
      // What C front ends emit.
      "pre-isel-intrinsic-lowering", "lower-constant-intrinsics", "indirectbr-expand", "mergeicmps",
      "expandmemcmp", "expand-memcmp", "expand-large-div-rem", "expand-large-fp-convert",
      "callbrprepare",
      // Hardening, instrumentation and debug information.
      "safe-stack", "kcfi", "fentry-insert", "xray-instrumentation", "patchable-function",
      "machine-sanmd", "pseudo-probe-inserter", "cfi-instr-inserter", "removeredundantdebugvalues",
      "livedebugvalues", "stack-frame-layout"};
  const llvm::PassInfo* info = llvm::Pass::lookupPassInfo(pass.getPassID());
  if (info == nullptr) return false;
  const llvm::StringRef name = info->getPassArgument();
  return needless.contains(name) || llvm::is_contained(platform::NEEDLESS_PASSES, name);
}

class LeanPassManager final : public llvm::legacy::PassManager {
 public:
  void add(llvm::Pass* pass) override {
    if (isNeedless(*pass)) {
      delete pass;
    } else {
      llvm::legacy::PassManager::add(pass);
    }
  }
};

// `TargetMachine::addPassesToEmitFile`, but with a last pass of ours, and a watcher on the assembly
// printer.
template <typename Watcher>
class Pipeline {
 public:
  Pipeline(Tier tier, llvm::CodeGenFileType format) {
    auto& machine = static_cast<llvm::LLVMTargetMachine&>(targetMachine(tier));
    auto* moduleInfo = new llvm::MachineModuleInfoWrapperPass(&machine);
    llvm::TargetPassConfig* config = machine.createPassConfig(passes_);
    config->setDisableVerify(true);
    passes_.add(new llvm::TargetLibraryInfoWrapperPass(machine.getTargetTriple()));
    passes_.add(config);
    passes_.add(moduleInfo);
    if (config->addISelPasses())
      throw Failure("LLVM has no instruction selector for this processor");
    config->addMachinePasses();
    config->setInitialized();
    auto* spaceSafety = new SpaceSafetyPass;
    passes_.add(spaceSafety);

    llvm::AsmPrinter* printer = machine.getTarget().createAsmPrinter(
        machine, orThrow(machine.createMCStreamer(stream_, nullptr, format,
                                                  moduleInfo->getMMI().getContext())));
    std::unique_ptr<Watcher> watcher;
    if constexpr (std::is_same_v<Watcher, CallRecorder>) {
      watcher = std::make_unique<Watcher>(*printer, *spaceSafety, tier);
    } else {
      watcher = std::make_unique<Watcher>(*printer);
    }
    watcher_ = watcher.get();
    versioned::addHandler(*printer, std::move(watcher));
    passes_.add(printer);
    passes_.add(llvm::createFreeMachineFunctionPass());
  }

  void run(llvm::Module& module) { passes_.run(module); }
  Watcher& watcher() { return *watcher_; }

  std::string takeOutput() {
    std::string output(output_.begin(), output_.end());
    output_.clear();
    return output;
  }

 private:
  llvm::SmallVector<char, 0> output_;
  llvm::raw_svector_ostream stream_{output_};
  LeanPassManager passes_;
  Watcher* watcher_ = nullptr;
};

}  // namespace

MachineCode generateObject(llvm::Module& module, Tier tier) {
  // Putting a pipeline together costs more than compiling a small module, so each tier keeps its
  // own. It is out of this table while it runs: a fatal error leaves it unfit for another module.
  static std::array<Pipeline<CallRecorder>*, TIER_COUNT> idle{};
  auto& home = idle[static_cast<size_t>(tier)];
  auto* pipeline = std::exchange(home, nullptr);
  if (pipeline == nullptr) pipeline = new Pipeline<CallRecorder>(tier, versioned::OBJECT_FILE);

  pipeline->run(module);
  MachineCode code{pipeline->takeOutput(), {}};
  code.calls = pipeline->watcher().takeCalls(code.object);
  home = pipeline;
  return code;
}

Listing listAssembly(llvm::Module& module, Tier tier) {
  // Leaked if a fatal error passes through.
  auto* running = new Pipeline<AssemblyLister>(tier, versioned::ASSEMBLY_FILE);
  running->run(module);
  const std::unique_ptr<Pipeline<AssemblyLister>> finished(running);
  return finished->watcher().finish(finished->takeOutput());
}

}  // namespace splisp::bridge
