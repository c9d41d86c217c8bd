#include "target.h"

#include <llvm/IR/Verifier.h>
#include <llvm/MC/SubtargetFeature.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/Host.h>
#include <llvm/Support/TargetSelect.h>

#include <array>

#include "failure.h"

namespace splisp::bridge {
namespace {

constexpr const char* PORTABLE_PROCESSOR = "x86-64-v2";

// LLVM offers these settings only as command-line options.
constexpr std::array OPTIONS = {
    "splisp",
    // Call sites are offsets within one section, so cold functions must not get their own.
    "-profile-guided-section-prefix=false",
    "-x86-asm-syntax=intel",
};

// AVX-512 gains scalar code nothing, and its wider instructions slow some processors down.
std::string hostFeatures() {
  llvm::StringMap<bool> features;
  llvm::sys::getHostCPUFeatures(features);
  llvm::SubtargetFeatures list;
  for (const auto& feature : features) {
    const bool unwanted = feature.first().startswith("avx512") || feature.first().startswith("amx");
    list.AddFeature(feature.first(), feature.second && !unwanted);
  }
  return list.getString();
}

llvm::TargetMachine* createTargetMachine(Tier tier) {
  std::string problem;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(TRIPLE, problem);
  if (target == nullptr) throw Failure(problem);

  llvm::TargetOptions options;
  // Every tier must round alike, so none may fuse a multiplication with an addition.
  options.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  options.EnableFastISel = tier == Tier::baseline;
  const bool forHost = tier == Tier::optimised;
  return target->createTargetMachine(
      TRIPLE, forHost ? llvm::sys::getHostCPUName() : PORTABLE_PROCESSOR,
      forHost ? hostFeatures() : "", options, llvm::Reloc::PIC_, llvm::CodeModel::Small,
      tier == Tier::baseline ? llvm::CodeGenOpt::None : llvm::CodeGenOpt::Default);
}

}  // namespace

void initialiseTarget() {
  LLVMInitializeX86TargetInfo();
  LLVMInitializeX86Target();
  LLVMInitializeX86TargetMC();
  LLVMInitializeX86AsmPrinter();
  llvm::cl::ParseCommandLineOptions(OPTIONS.size(), OPTIONS.data(), "", &llvm::nulls());
}

llvm::TargetMachine& targetMachine(Tier tier) {
  static std::array<llvm::TargetMachine*, 3> machines{};
  llvm::TargetMachine*& machine = machines[static_cast<size_t>(tier)];
  if (machine == nullptr) machine = createTargetMachine(tier);
  return *machine;
}

void setTarget(llvm::Module& module) {
  static const llvm::DataLayout layout(DATA_LAYOUT);
  module.setTargetTriple(TRIPLE);
  module.setDataLayout(layout);
}

void applyConventions(llvm::Module& module) {
  setTarget(module);
  llvm::AttrBuilder attributes(module.getContext());
  attributes.addAttribute(llvm::Attribute::NoUnwind).addAttribute("frame-pointer", "all");
  for (llvm::Function& function : module) {
    if (function.isIntrinsic()) continue;
    function.setDSOLocal(true);
    if (function.isDeclaration()) {
      function.setDoesNotThrow();
    } else {
      function.addFnAttrs(attributes);
    }
  }
  for (llvm::GlobalVariable& global : module.globals()) global.setDSOLocal(true);
}

void verify(const llvm::Module& module) {
  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (llvm::verifyModule(module, &stream)) throw Failure("invalid IR: " + problems);
}

}  // namespace splisp::bridge
