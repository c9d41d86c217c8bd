#include "render.h"

#include <llvm/IR/AssemblyAnnotationWriter.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Support/FormattedStream.h>

#include "code_generator.h"

namespace splisp::bridge {
namespace {

// Takes the metadata off a module's instructions, and prints their sites as comments instead.
class SiteAnnotator final : public llvm::AssemblyAnnotationWriter {
 public:
  explicit SiteAnnotator(llvm::Module& module) {
    for (llvm::Function& function : module) {
      for (llvm::Instruction& instruction : llvm::instructions(function)) {
        comments_[&instruction] = siteComment(instruction.getDebugLoc());
        instruction.dropUnknownNonDebugMetadata();
      }
    }
    llvm::StripDebugInfo(module);
  }

  void emitInstructionAnnot(const llvm::Instruction* instruction,
                            llvm::formatted_raw_ostream& stream) override {
    stream << comments_.lookup(instruction) << '\n';
  }

 private:
  llvm::DenseMap<const llvm::Instruction*, std::string> comments_;
};

bool startsWithAny(llvm::StringRef text, std::initializer_list<llvm::StringRef> prefixes) {
  return llvm::any_of(prefixes, [text](llvm::StringRef prefix) { return text.startswith(prefix); });
}

bool isIrNoise(llvm::StringRef line) {
  return startsWithAny(line,
                       {"source_filename", "target ", "attributes #", "; Function Attrs", "!"});
}

bool isAssemblyNoise(llvm::StringRef line) {
  return startsWithAny(line.ltrim(), {".text", ".intel_syntax", ".file", ".globl", ".p2align",
                                      ".type", ".size", ".section", ".cfi_", ".Lfunc_"}) ||
         line.endswith("$local:") || line.endswith("$local\":");
}

// Without the attribute group, such as ` #0`, whose definition is left out as noise.
std::string withoutAttributeGroup(llvm::StringRef line) {
  const llvm::StringRef ending = line.consume_back(" {") ? " {" : "";
  llvm::StringRef rest = line.rtrim("0123456789");
  return ((rest.consume_back(" #") ? rest : line) + ending).str();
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

Sites parseSites(llvm::StringRef numbers) {
  Sites sites;
  uint32_t site = 0;
  while (numbers.consume_front(" ") && !numbers.consumeInteger(10, site)) sites.push_back(site);
  return sites;
}

std::vector<Line> splitLines(llvm::StringRef text, bool (*isNoise)(llvm::StringRef),
                             std::string (*tidy)(llvm::StringRef)) {
  std::vector<Line> lines;
  Sites sites;
  for (llvm::StringRef line : llvm::split(text, '\n')) {
    const bool needlessGap = line.empty() && (lines.empty() || lines.back().text.empty());
    if (line.consume_front(SITE_COMMENT)) {
      sites = parseSites(line);
    } else if (!needlessGap && !isNoise(line)) {
      lines.push_back({tidy(line), std::exchange(sites, {})});
    }
  }
  if (!lines.empty() && lines.back().text.empty()) lines.pop_back();
  return lines;
}

}  // namespace

std::vector<Line> renderIr(llvm::Module& module) {
  SiteAnnotator annotator(module);
  std::string text;
  llvm::raw_string_ostream stream(text);
  module.print(stream, &annotator);
  return splitLines(text, isIrNoise, withoutAttributeGroup);
}

std::vector<Line> renderAssembly(llvm::Module& module, Tier tier) {
  return splitLines(generateAssembly(module, tier), isAssemblyNoise, withoutTabs);
}

}  // namespace splisp::bridge
