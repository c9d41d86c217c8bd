#include "sites.h"

#include <llvm/CodeGen/MachineInstr.h>
#include <llvm/IR/DIBuilder.h>
#include <llvm/MC/MCStreamer.h>

#include "failure.h"

namespace splisp::bridge {
namespace {

llvm::DICompileUnit* compileUnitOf(llvm::Module& module) {
  if (const llvm::NamedMDNode* units = module.getNamedMetadata("llvm.dbg.cu")) {
    return llvm::cast<llvm::DICompileUnit>(units->getOperand(0));
  }
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  llvm::DIBuilder builder(module);
  return builder.createCompileUnit(llvm::dwarf::DW_LANG_C, builder.createFile("sites", ""), "",
                                   false, "", 0, "", llvm::DICompileUnit::NoDebug);
}

llvm::DISubprogram* subprogramOf(llvm::Function& function) {
  if (llvm::DISubprogram* known = function.getSubprogram()) return known;
  llvm::DICompileUnit* unit = compileUnitOf(*function.getParent());
  auto* subprogram = llvm::DISubprogram::getDistinct(
      function.getContext(), unit->getFile(), "", "", unit->getFile(), 0, nullptr, 0, nullptr, 0, 0,
      llvm::DINode::FlagZero, llvm::DISubprogram::SPFlagDefinition, unit);
  function.setSubprogram(subprogram);
  return subprogram;
}

}  // namespace

void locate(llvm::IRBuilderBase& builder, uint32_t site) {
  llvm::BasicBlock* block = builder.GetInsertBlock();
  if (block == nullptr || block->getParent() == nullptr) {
    throw Failure("locate needs a builder that is inside a function");
  }
  llvm::DISubprogram* scope = subprogramOf(*block->getParent());
  builder.SetCurrentDebugLocation(llvm::DILocation::get(builder.getContext(), site, 0, scope));
}

Sites sitesOf(const llvm::DebugLoc& location) {
  Sites sites;
  for (const llvm::DILocation* at = location.get(); at != nullptr; at = at->getInlinedAt()) {
    if (at->getLine() != 0) sites.push_back(at->getLine());
  }
  return sites;
}

}  // namespace splisp::bridge
