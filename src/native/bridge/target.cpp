#include "target.h"

#include <llvm/IR/Verifier.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/CommandLine.h>

#include <array>

#include "failure.h"
#include "llvm_versions.h"
#include "platform/machine_code.h"

namespace splisp::bridge {
namespace {

std::string hostFeatures() {
  llvm::SubtargetFeatures list;
  for (const auto& feature : versioned::hostFeatures()) {
    const bool isUnwanted = llvm::any_of(platform::UNWANTED_FEATURES, [&](const char* prefix) {
      return feature.first().find(prefix) == 0;
    });
    list.AddFeature(feature.first(), feature.second && !isUnwanted);
  }
  return list.getString();
}

llvm::TargetMachine* createTargetMachine(Tier tier) {
  std::string problem;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(platform::TRIPLE, problem);
  if (target == nullptr) throw Failure(problem);

  llvm::TargetOptions options;
  // Every tier must round alike, so none may fuse a multiplication with an addition.
  options.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  options.EnableFastISel = isBaseline(tier);
  const bool forHost = tier == Tier::optimised;
  return target->createTargetMachine(
      platform::TRIPLE, forHost ? llvm::sys::getHostCPUName() : platform::PORTABLE_PROCESSOR,
      forHost ? hostFeatures() : "", options, llvm::Reloc::PIC_, llvm::CodeModel::Small,
      isBaseline(tier) ? versioned::CodeGenLevel::None : versioned::CodeGenLevel::Default);
}

}  // namespace

void initialiseTarget() {
  platform::registerBackEnd();
  // LLVM offers these settings only as command-line options. Call sites are offsets within one
  // section, so cold functions must not get their own. A vector loop that is unrolled further
  // takes longer to compile, and leaves more turns to the scalar one.
  std::vector<const char*> words = {"splisp", "-profile-guided-section-prefix=false",
                                    "-force-target-max-vector-interleave=2"};
  llvm::append_range(words, platform::LLVM_OPTIONS);
  llvm::cl::ParseCommandLineOptions(words.size(), words.data(), "", &llvm::nulls());
}

llvm::TargetMachine& targetMachine(Tier tier) {
  static std::array<llvm::TargetMachine*, TIER_COUNT> machines{};
  llvm::TargetMachine*& machine = machines[static_cast<size_t>(tier)];
  if (machine == nullptr) machine = createTargetMachine(tier);
  return *machine;
}

const llvm::DataLayout& dataLayout() {
  static const llvm::DataLayout layout = targetMachine(Tier::baseline).createDataLayout();
  return layout;
}

void setTarget(llvm::Module& module) {
  module.setTargetTriple(platform::TRIPLE);
  module.setDataLayout(dataLayout());
}

void applyConventions(llvm::Module& module) {
  setTarget(module);
  llvm::AttrBuilder attributes(module.getContext());
  attributes.addAttribute(llvm::Attribute::NoUnwind).addAttribute("frame-pointer", "all");
  // A continuation's frames may be put back at any address that a call could have left them at.
  attributes.addAttribute("no-realign-stack");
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
