#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/ModuleSlotTracker.h>

#include "listing.h"

namespace splisp::bridge {
namespace {

template <typename Print>
std::string printed(Print print) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  print(stream);
  return text;
}

class IrLister {
 public:
  // Metadata is taken off the instructions, once their sites have been noted.
  explicit IrLister(llvm::Module& module) : slots_(&module) {
    for (llvm::Function& function : module) {
      for (llvm::Instruction& instruction : llvm::instructions(function)) {
        sites_[&instruction] = sitesOf(instruction.getDebugLoc());
        instruction.dropUnknownNonDebugMetadata();
      }
    }
    llvm::StripDebugInfo(module);
  }

  ListedValue global(llvm::GlobalVariable& variable) {
    variable.setDSOLocal(false);
    return {whole(variable), variable.getName().str(), !variable.use_empty()};
  }

  ListedFunction function(const llvm::Function& function) {
    slots_.incorporateFunction(function);
    ListedFunction listed{function.getName().str(), {heading(function)}, {}, {{"}"}}};
    for (const llvm::BasicBlock& block : function) {
      std::vector<Line> lines;
      for (const llvm::Instruction& instruction : block) add(instruction, lines);
      listed.blocks.push_back({block.getName().str(), operand(block).substr(1) + ":", lines});
    }
    return listed;
  }

 private:
  std::string whole(const llvm::Value& value) {
    const std::string text = printed([&](auto& stream) { value.print(stream, slots_); });
    return llvm::StringRef(text).rsplit(", align ").first.str();
  }

  std::string operand(const llvm::Value& value, bool withType = false) {
    return printed([&](auto& stream) { value.printAsOperand(stream, withType, slots_); });
  }

  std::string typed(const llvm::Type& result, const llvm::Value& function) {
    return printed([&](auto& stream) { stream << result << ' ' << operand(function); });
  }

  Line heading(const llvm::Function& function) {
    Application plain{"define " + typed(*function.getReturnType(), function), {}};
    std::vector<std::string> texts;
    for (const llvm::Argument& parameter : function.args()) {
      texts.push_back(operand(parameter, true));
      plain.values.push_back({texts.back(), parameter.getName().str(), !parameter.use_empty()});
    }
    return {plain.start + "(" + llvm::join(texts, ", ") + ") {", {}, {}, plain};
  }

  Line call(const llvm::CallInst& call) {
    const llvm::Value& callee = *call.getCalledOperand();
    const std::string result = call.getType()->isVoidTy() ? "" : operand(call) + " = ";
    const char* verb = call.isMustTailCall() ? "musttail call " : "call ";
    Application plain{"  " + result + verb + typed(*call.getType(), callee), {}};
    for (const llvm::Value* argument : call.args()) {
      plain.values.push_back(
          {operand(*argument, true), {}, !llvm::isa<llvm::UndefValue>(argument)});
    }
    const auto* function = llvm::dyn_cast<llvm::Function>(callee.stripPointerCasts());
    return {whole(call), sites_[&call], function ? function->getName().str() : "", plain};
  }

  void add(const llvm::Instruction& instruction, std::vector<Line>& lines) {
    if (const auto* isCall = llvm::dyn_cast<llvm::CallInst>(&instruction)) {
      return lines.push_back(call(*isCall));
    }
    // A `switch` takes a line for each case.
    const std::string text = whole(instruction);
    for (llvm::StringRef line : llvm::split(text, '\n')) {
      lines.push_back({line.str(), sites_[&instruction]});
    }
  }

  llvm::ModuleSlotTracker slots_;
  llvm::DenseMap<const llvm::Instruction*, Sites> sites_;
};

}  // namespace

Listing listIr(llvm::Module& module) {
  IrLister lister(module);
  Listing listing;
  for (llvm::GlobalVariable& variable : module.globals()) {
    listing.globals.push_back(lister.global(variable));
  }
  for (const llvm::Function& function : module) {
    if (!function.isDeclaration()) listing.functions.push_back(lister.function(function));
  }
  return listing;
}

}  // namespace splisp::bridge
