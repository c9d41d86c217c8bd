#include <llvm/BinaryFormat/ELF.h>
#include <llvm/MC/MCSectionELF.h>
#include <llvm/Object/ELF.h>
#include <unistd.h>

#include <fstream>

#include "platform/machine_code.h"

namespace splisp::platform {
namespace {

// LLVM has only just written the object, so reading it cannot fail.
using llvm::cantFail;
using ObjectFile = llvm::object::ELF64LEFile;

}  // namespace

llvm::MCSection* constantSection(llvm::MCContext& context, llvm::StringRef name, bool isLoaded) {
  const unsigned flags = isLoaded ? unsigned{llvm::ELF::SHF_ALLOC} : 0;
  return context.getELFSection(name, llvm::ELF::SHT_PROGBITS, flags);
}

llvm::ArrayRef<uint8_t> sectionContents(llvm::StringRef object, llvm::StringRef name) {
  const auto file = cantFail(ObjectFile::create(object));
  const auto sections = cantFail(file.sections());
  for (const auto& section : sections) {
    if (cantFail(file.getSectionName(section)) == name) {
      return cantFail(file.getSectionContents(section));
    }
  }
  return {};
}

void nameToProfiler(llvm::StringRef object, llvm::StringRef function, uint64_t address) {
  const auto file = cantFail(ObjectFile::create(object));
  std::ofstream map("/tmp/perf-" + std::to_string(getpid()) + ".map", std::ios::app);
  const auto sections = cantFail(file.sections());
  for (const auto& section : sections) {
    if (section.sh_type != llvm::ELF::SHT_SYMTAB) continue;
    const llvm::StringRef names = cantFail(file.getStringTableForSymtab(section));
    const auto symbols = cantFail(file.symbols(&section));
    uint64_t start = address;
    for (const auto& symbol : symbols) {
      if (cantFail(symbol.getName(names)) == function) start -= symbol.st_value;
    }
    for (const auto& symbol : symbols) {
      if (symbol.getType() != llvm::ELF::STT_FUNC) continue;
      map << std::hex << start + symbol.st_value << ' ' << symbol.st_size << ' '
          << cantFail(symbol.getName(names)).str() << '\n';
    }
  }
}

}  // namespace splisp::platform
