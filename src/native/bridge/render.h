// A module as text for people to read, each line with the sites that it came from.
#pragma once

#include <string>
#include <vector>

#include "sites.h"
#include "target.h"

namespace splisp::bridge {

struct Line {
  std::string text;
  Sites sites;
};

std::vector<Line> renderIr(llvm::Module& module);
std::vector<Line> renderAssembly(llvm::Module& module, Tier tier);

}  // namespace splisp::bridge
