#include "perf_map.h"

#include <llvm/Object/ELF.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>

#include "failure.h"

namespace splisp::bridge {

void addToPerfMap(llvm::StringRef object, llvm::StringRef anchor, uint64_t address) {
  static const bool isWanted = std::getenv("SPLISP_PERF_MAP") != nullptr;
  if (!isWanted) return;
  const auto file = orThrow(llvm::object::ELF64LEFile::create(object));
  std::ofstream map("/tmp/perf-" + std::to_string(getpid()) + ".map", std::ios::app);
  for (const auto& section : orThrow(file.sections())) {
    if (section.sh_type != llvm::ELF::SHT_SYMTAB) continue;
    const llvm::StringRef names = orThrow(file.getStringTableForSymtab(section));
    const auto symbols = orThrow(file.symbols(&section));
    uint64_t start = address;
    for (const auto& symbol : symbols) {
      if (orThrow(symbol.getName(names)) == anchor) start -= symbol.st_value;
    }
    for (const auto& symbol : symbols) {
      if (symbol.getType() != llvm::ELF::STT_FUNC) continue;
      map << std::hex << start + symbol.st_value << ' ' << symbol.st_size << ' '
          << orThrow(symbol.getName(names)).str() << '\n';
    }
  }
}

}  // namespace splisp::bridge
