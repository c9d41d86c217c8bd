// A module for people to read: its text, in the structure that it has. See src/emit/listing.ts.
#pragma once

#include <string>
#include <vector>

#include "sites.h"

namespace splisp::bridge {

// A parameter or an argument.
struct ListedValue {
  std::string text;
  std::string name;
  bool isUsed;
};

// A function's heading, or a call, as `start(values)`.
struct Application {
  std::string start;
  std::vector<ListedValue> values;
};

struct Line {
  std::string text;
  Sites sites = {};
  // The function that it calls by name, if any.
  std::string callee = {};
  // For IR's headings and calls: the same, without the attributes that concern only LLVM.
  Application plain = {};
};

struct ListedBlock {
  std::string name;
  // Empty in assembly, if the block is only fallen into.
  std::string label;
  std::vector<Line> lines;
};

struct ListedFunction {
  std::string name;
  std::vector<Line> heading;
  std::vector<ListedBlock> blocks;
  std::vector<Line> ending;
};

struct Listing {
  // The declarations of variables, with their names.
  std::vector<ListedValue> globals;
  std::vector<ListedFunction> functions;
};

Listing listIr(llvm::Module& module);

// Notes each instruction as it is printed, and marks its place in the text.
class AssemblyLister final : public InstructionWatcher {
 public:
  using InstructionWatcher::InstructionWatcher;
  void beginFunction(const llvm::MachineFunction* function) override;
  void beginInstruction(const llvm::MachineInstr* instruction) override;

  Listing finish(llvm::StringRef text);

 private:
  Listing listing_;
  const llvm::MachineBasicBlock* block_ = nullptr;
};

}  // namespace splisp::bridge
