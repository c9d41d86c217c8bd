#include "sites.h"

#include <llvm/BinaryFormat/ELF.h>
#include <llvm/CodeGen/MachineInstr.h>
#include <llvm/IR/DIBuilder.h>
#include <llvm/MC/MCContext.h>
#include <llvm/MC/MCSectionELF.h>
#include <llvm/MC/MCStreamer.h>
#include <llvm/Object/ELF.h>

#include "failure.h"

namespace splisp::bridge {
namespace {

constexpr llvm::StringLiteral OFFSETS_SECTION = ".splisp.calls";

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

llvm::ArrayRef<uint8_t> sectionContents(llvm::StringRef object, llvm::StringRef name) {
  const auto file = orThrow(llvm::object::ELF64LEFile::create(object));
  for (const auto& section : orThrow(file.sections())) {
    if (orThrow(file.getSectionName(section)) == name) {
      return orThrow(file.getSectionContents(section));
    }
  }
  throw Failure("the object has no section " + name.str());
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

const llvm::Function* anchorOf(const llvm::Module& module) {
  for (const llvm::Function& function : module) {
    if (!function.isDeclaration() && function.hasExternalLinkage()) return &function;
  }
  return nullptr;
}

void CallRecorder::beginModule(llvm::Module* module) {
  anchor_ = anchorOf(*module);
  returnLabels_.clear();
  calls_.clear();
}

void CallRecorder::beginInstruction(const llvm::MachineInstr* instruction) {
  inCall_ = anchor_ != nullptr && instruction->isCall() && !instruction->isReturn() &&
            instruction->getDebugLoc();
  if (inCall_) calls_.push_back({0, sitesOf(instruction->getDebugLoc())});
}

void CallRecorder::endInstruction() {
  if (!inCall_) return;
  returnLabels_.push_back(printer_.OutContext.createTempSymbol());
  printer_.OutStreamer->emitLabel(returnLabels_.back());
}

void CallRecorder::endModule() {
  if (calls_.empty()) return;
  printer_.OutStreamer->SwitchSection(
      printer_.OutContext.getELFSection(OFFSETS_SECTION, llvm::ELF::SHT_PROGBITS, 0));
  for (const llvm::MCSymbol* label : returnLabels_) {
    printer_.emitLabelDifference(label, printer_.getSymbol(anchor_), sizeof(int32_t));
  }
}

std::vector<CallSite> CallRecorder::takeCalls(llvm::StringRef object) {
  if (calls_.empty()) return {};
  const uint8_t* offset = sectionContents(object, OFFSETS_SECTION).data();
  for (CallSite& call : calls_) {
    call.offset = static_cast<int32_t>(llvm::support::endian::read32le(offset));
    offset += sizeof(int32_t);
  }
  return std::move(calls_);
}

void SiteCommenter::beginInstruction(const llvm::MachineInstr* instruction) {
  if (instruction->isMetaInstruction()) return;
  printer_.OutStreamer->emitRawText(siteComment(instruction->getDebugLoc()));
}

std::string siteComment(const llvm::DebugLoc& location) {
  std::string comment = SITE_COMMENT.str();
  for (const uint32_t site : sitesOf(location)) comment += " " + std::to_string(site);
  return comment;
}

}  // namespace splisp::bridge
