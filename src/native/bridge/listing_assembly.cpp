#include <llvm/CodeGen/MachineFunction.h>
#include <llvm/MC/MCStreamer.h>

#include "listing.h"

namespace splisp::bridge {
namespace {

constexpr llvm::StringLiteral INSTRUCTION_MARK = "#instruction";

bool isDirective(llvm::StringRef line) {
  constexpr llvm::StringLiteral STARTS[] = {".text",    ".intel_syntax", ".file", ".globl",
                                            ".p2align", ".type",         ".size", ".section",
                                            ".cfi_",    ".Lfunc_"};
  return llvm::any_of(STARTS,
                      [&](llvm::StringRef start) { return line.ltrim().consume_front(start); }) ||
         line.empty() || line.consume_back("$local:") || line.consume_back("$local\":");
}

// A call to a function of the same module names it as `.Lname$local`.
std::string withoutLocalAlias(llvm::StringRef operands) {
  const auto [before, after] = operands.split("$local");
  if (before.size() == operands.size()) return operands.str();
  const auto [start, name] = before.split(".L");
  return (start + name + after).str();
}

// An instruction is a tab, its mnemonic, a tab and its operands.
std::string withoutTabs(llvm::StringRef line) {
  constexpr size_t MNEMONIC_WIDTH = 7;
  if (!line.consume_front("\t")) return line.str();
  const auto [mnemonic, operands] = line.split('\t');
  std::string text = mnemonic.str();
  if (!operands.empty()) {
    text.resize(std::max(text.size(), MNEMONIC_WIDTH), ' ');
    text += " " + withoutLocalAlias(operands);
  }
  return "  " + text;
}

}  // namespace

void AssemblyLister::beginFunction(const llvm::MachineFunction* function) {
  listing_.functions.push_back({function->getName().str(), {}, {}, {}});
  block_ = nullptr;
}

void AssemblyLister::beginInstruction(const llvm::MachineInstr* instruction) {
  if (instruction->isMetaInstruction()) return;
  std::vector<ListedBlock>& blocks = listing_.functions.back().blocks;
  if (std::exchange(block_, instruction->getParent()) != block_) {
    blocks.push_back({block_->getName().str(), {}, {}});
  }
  const bool callsByName = instruction->isCall() && instruction->getOperand(0).isGlobal();
  const auto callee = callsByName ? instruction->getOperand(0).getGlobal()->getName() : "";
  blocks.back().lines.push_back({{}, sitesOf(instruction->getDebugLoc()), callee.str()});
  printer_.OutStreamer->emitRawText(INSTRUCTION_MARK);
}

// Each instruction's text follows its mark. Labels and constants lie before the mark.
Listing AssemblyLister::finish(llvm::StringRef text) {
  const auto takeUpToMark = [&text] {
    std::vector<Line> lines;
    while (!text.empty()) {
      llvm::StringRef line;
      std::tie(line, text) = text.split('\n');
      if (line == INSTRUCTION_MARK) break;
      if (!isDirective(line)) lines.push_back({withoutTabs(line)});
    }
    return lines;
  };
  std::vector<Line> before = takeUpToMark();
  for (ListedFunction& function : listing_.functions) {
    function.heading = std::exchange(before, {});
    for (ListedBlock& block : function.blocks) {
      for (const Line& label : before) block.label += (block.label.empty() ? "" : " ") + label.text;
      for (Line& line : block.lines) {
        before = takeUpToMark();
        if (before.empty()) continue;
        line.text = before.front().text;
        before.erase(before.begin());
      }
    }
  }
  if (!listing_.functions.empty()) listing_.functions.back().ending = before;
  return std::move(listing_);
}

}  // namespace splisp::bridge
