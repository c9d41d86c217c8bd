#include "call_recorder.h"

#include <llvm/MC/MCContext.h>
#include <llvm/MC/MCStreamer.h>

#include "platform/machine_code.h"

namespace splisp::bridge {
namespace {

constexpr llvm::StringLiteral CALLS_SECTION = ".splisp.calls";
constexpr llvm::StringLiteral LINES_SECTION = ".splisp.lines";

// The prologue has no location. It belongs to the function that the first location is part of.
Sites sitesOfPrologue(const llvm::MachineFunction& function) {
  for (const llvm::MachineBasicBlock& block : function) {
    for (const llvm::MachineInstr& instruction : block) {
      if (const Sites sites = sitesOf(instruction.getDebugLoc()); !sites.empty())
        return {sites.back()};
    }
  }
  return {};
}

}  // namespace

const Sites* LineTable::find(int64_t offset) const {
  const auto after = llvm::upper_bound(offsets, offset);
  if (after == offsets.begin() || after == offsets.end()) return nullptr;
  return &sites[after - offsets.begin() - 1];
}

const llvm::Function* anchorOf(const llvm::Module& module) {
  for (const llvm::Function& function : module) {
    if (!function.isDeclaration() && function.hasExternalLinkage()) return &function;
  }
  return nullptr;
}

void CallRecorder::beginModule(llvm::Module* module) {
  anchor_ = anchorOf(*module);
  recorded_.clear();
  origins_.clear();
  function_ = nullptr;
  lineLabels_.clear();
  lineSites_.clear();
  mapWords_.clear();
  interned_.clear();
}

void CallRecorder::beginInstruction(const llvm::MachineInstr* instruction) {
  inCall_ = anchor_ != nullptr && isCallThatWaits(*instruction);
  if (anchor_ != nullptr && !isLibrary_) noteLine(*instruction);
  if (!inCall_) return;
  recorded_.push_back({printer_.OutContext.createTempSymbol(), {}});
  if (const auto* map = maps_.mapOf(*instruction)) recorded_.back().map = intern(*map);
  origins_.push_back({sitesOf(instruction->getDebugLoc()), maps_.arguments()});
}

// Baseline code must be quick to compile, and does its work in calls, so only those start a run.
void CallRecorder::noteLine(const llvm::MachineInstr& instruction) {
  const llvm::Function* function = &instruction.getMF()->getFunction();
  const llvm::DILocation* location = instruction.getDebugLoc().get();
  if (std::exchange(function_, function) != function) {
    location_ = nullptr;
    lineSites_.push_back(sitesOfPrologue(*instruction.getMF()));
  } else if ((inCall_ || !isBaseline_) && location != location_ && location != nullptr &&
             location->getLine() != 0) {
    location_ = location;
    lineSites_.push_back(sitesOf(location));
  } else {
    return;
  }
  lineLabels_.push_back(printer_.OutContext.createTempSymbol());
  printer_.OutStreamer->emitLabel(lineLabels_.back());
}

void CallRecorder::writeLines() {
  llvm::MCStreamer& out = *printer_.OutStreamer;
  versioned::switchSection(out, &lineLabels_.back()->getSection());
  lineLabels_.push_back(printer_.OutContext.createTempSymbol());
  out.emitLabel(lineLabels_.back());
  versioned::switchSection(out,
                           platform::constantSection(printer_.OutContext, LINES_SECTION, false));
  for (const llvm::MCSymbol* label : lineLabels_)
    printer_.emitLabelDifference(label, printer_.getSymbol(anchor_), sizeof(int32_t));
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
  if (!lineLabels_.empty()) writeLines();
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
  LineTable lines{std::vector<int32_t>(lineLabels_.size()), std::move(lineSites_)};
  const llvm::ArrayRef<uint8_t> offsets = platform::sectionContents(object, LINES_SECTION);
  llvm::copy(offsets, reinterpret_cast<uint8_t*>(lines.offsets.data()));
  return {platform::sectionContents(object, CALLS_SECTION).vec(), std::move(origins_),
          std::move(lines)};
}

}  // namespace splisp::bridge
