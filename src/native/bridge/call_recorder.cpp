#include "call_recorder.h"

#include <llvm/MC/MCContext.h>
#include <llvm/MC/MCStreamer.h>

#include "platform/machine_code.h"

namespace splisp::bridge {
namespace {

constexpr llvm::StringLiteral CALLS_SECTION = ".splisp.calls";

}  // namespace

const llvm::Function* anchorOf(const llvm::Module& module) {
  for (const llvm::Function& function : module) {
    if (!function.isDeclaration() && function.hasExternalLinkage()) return &function;
  }
  return nullptr;
}

void CallRecorder::beginModule(llvm::Module* module) {
  anchor_ = anchorOf(*module);
  recorded_.clear();
  sites_.clear();
  mapWords_.clear();
  interned_.clear();
}

void CallRecorder::beginInstruction(const llvm::MachineInstr* instruction) {
  inCall_ = anchor_ != nullptr && isCallThatWaits(*instruction);
  if (!inCall_) return;
  recorded_.push_back({printer_.OutContext.createTempSymbol(), {}});
  if (const auto* map = maps_.mapOf(*instruction)) recorded_.back().map = intern(*map);
  sites_.push_back(sitesOf(instruction->getDebugLoc()));
}

void CallRecorder::endInstruction() {
  if (inCall_) printer_.OutStreamer->emitLabel(recorded_.back().returnLabel);
}

size_t CallRecorder::intern(const std::vector<uint32_t>& map) {
  const auto [entry, isNew] = interned_.try_emplace(map, mapWords_.size());
  if (isNew) {
    mapWords_.push_back(map.size());
    mapWords_.insert(mapWords_.end(), map.begin(), map.end());
  }
  return entry->second;
}

void CallRecorder::endModule() {
  if (recorded_.empty()) return;
  llvm::MCStreamer& out = *printer_.OutStreamer;
  versioned::switchSection(
      out, platform::constantSection(printer_.OutContext, CALLS_SECTION, isLibrary_));
  if (isLibrary_) exportTable();
  const size_t firstMap = sizeof(CallTable) + recorded_.size() * sizeof(CallTable::Call);
  out.emitInt32(recorded_.size());
  for (const auto& [returnLabel, map] : recorded_) {
    printer_.emitLabelDifference(returnLabel, printer_.getSymbol(anchor_), sizeof(int32_t));
    out.emitInt32(map ? firstMap + *map * sizeof(uint32_t) : 0);
  }
  for (const uint32_t word : mapWords_) out.emitInt32(word);
}

// The JIT reads a body's table from its object file. The library's is linked into the runtime.
void CallRecorder::exportTable() {
  llvm::MCStreamer& out = *printer_.OutStreamer;
  const auto global = [&](const char* name) {
    llvm::MCSymbol* symbol = printer_.OutContext.getOrCreateSymbol(name);
    out.emitSymbolAttribute(symbol, llvm::MCSA_Global);
    return symbol;
  };
  printer_.emitAlignment(llvm::Align::Of<CallTable>());
  out.emitLabel(global(LIBRARY_CALLS));
  out.emitAssignment(global(LIBRARY_ANCHOR), llvm::MCSymbolRefExpr::create(
                                                 printer_.getSymbol(anchor_), printer_.OutContext));
}

Calls CallRecorder::takeCalls(llvm::StringRef object) {
  if (recorded_.empty()) return {};
  return {platform::sectionContents(object, CALLS_SECTION).vec(), std::move(sites_)};
}

}  // namespace splisp::bridge
