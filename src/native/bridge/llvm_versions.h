// All that differs between LLVM 14 and LLVM 19, for the bridge. For llvm-bindings' sources it is
// scripts/build/binding-edits.js.
#pragma once

#include <llvm/Config/llvm-config.h>

#include <llvm/Analysis/LoopAccessAnalysis.h>
#include <llvm/CodeGen/AsmPrinter.h>
#include <llvm/CodeGen/AsmPrinterHandler.h>
#include <llvm/CodeGen/DebugHandlerBase.h>
#include <llvm/CodeGen/MachineMemOperand.h>
#include <llvm/ExecutionEngine/JITLink/JITLink.h>
#include <llvm/ExecutionEngine/Orc/LLJIT.h>
#include <llvm/MC/MCStreamer.h>
#include <llvm/Transforms/InstCombine/InstCombine.h>
#include <llvm/Transforms/Scalar/LICM.h>
#include <llvm/Transforms/Scalar/SROA.h>

#if LLVM_VERSION_MAJOR == 14

#include <llvm/MC/SubtargetFeature.h>
#include <llvm/Support/FileUtilities.h>
#include <llvm/Support/Host.h>

namespace splisp::bridge::versioned {

inline constexpr const char* POINTER_NAME = "p0i8";

using CodeGenLevel = llvm::CodeGenOpt::Level;
inline constexpr auto OBJECT_FILE = llvm::CGFT_ObjectFile;
inline constexpr auto ASSEMBLY_FILE = llvm::CGFT_AssemblyFile;

inline llvm::StringMap<bool> hostFeatures() {
  llvm::StringMap<bool> features;
  llvm::sys::getHostCPUFeatures(features);
  return features;
}

inline llvm::Error writeFile(const std::string& path, llvm::StringRef contents) {
  return llvm::writeFileAtomically(path + ".%%%%%%", path, contents);
}

// Passes.

inline llvm::SROAPass scalarReplacement() { return {}; }
inline llvm::LICMPass invariantMotion() { return {}; }
inline llvm::InstCombinePass combining(unsigned rounds) { return llvm::InstCombinePass(rounds); }

inline void provideLoopAnalyses(llvm::LoopAnalysisManager& loops, llvm::FunctionAnalysisManager&) {
  loops.registerPass([] { return llvm::LoopAccessAnalysis(); });
}

// Printing machine code.

class PrinterHandler : public llvm::AsmPrinterHandler {
 public:
  explicit PrinterHandler(llvm::AsmPrinter&) {}
  void setSymbolSize(const llvm::MCSymbol*, uint64_t) override {}
  void beginFunction(const llvm::MachineFunction*) override {}
  void endFunction(const llvm::MachineFunction*) override {}
};

inline void addHandler(llvm::AsmPrinter& printer, std::unique_ptr<PrinterHandler> handler) {
  printer.addAsmPrinterHandler({std::move(handler), "", "", "", ""});
}

inline void switchSection(llvm::MCStreamer& out, llvm::MCSection* section) {
  out.SwitchSection(section);
}

// Linking.

using MemoryProtection = llvm::jitlink::MemProt;
using Symbol = llvm::JITEvaluatedSymbol;

inline Symbol symbolAt(uint64_t address) { return {address, llvm::JITSymbolFlags::Exported}; }
inline uint64_t addressOf(const Symbol& symbol) { return symbol.getAddress(); }

inline void leaveOutProcessSymbols(llvm::orc::LLJITBuilder&) {}

}  // namespace splisp::bridge::versioned

#elif LLVM_VERSION_MAJOR == 19

#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/SubtargetFeature.h>
#include <llvm/Transforms/Scalar/SimpleLoopUnswitch.h>

namespace splisp::bridge::versioned {

inline constexpr const char* POINTER_NAME = "p0";

using CodeGenLevel = llvm::CodeGenOptLevel;
inline constexpr auto OBJECT_FILE = llvm::CodeGenFileType::ObjectFile;
inline constexpr auto ASSEMBLY_FILE = llvm::CodeGenFileType::AssemblyFile;

inline llvm::StringMap<bool> hostFeatures() { return llvm::sys::getHostCPUFeatures(); }

inline llvm::Error writeFile(const std::string& path, llvm::StringRef contents) {
  return llvm::writeToOutput(path, [contents](llvm::raw_ostream& out) {
    out << contents;
    return llvm::Error::success();
  });
}

// Passes.

inline llvm::SROAPass scalarReplacement() { return llvm::SROAOptions::ModifyCFG; }
inline llvm::LICMPass invariantMotion() { return llvm::LICMOptions(); }

inline llvm::InstCombinePass combining(unsigned rounds) {
  return llvm::InstCombinePass(llvm::InstCombineOptions().setMaxIterations(rounds));
}

inline void provideLoopAnalyses(llvm::LoopAnalysisManager& loops,
                                llvm::FunctionAnalysisManager& functions) {
  // `indvars` asks for this when it has made an exit's condition invariant.
  loops.registerPass([] { return llvm::ShouldRunExtraSimpleLoopUnswitch(); });
  functions.registerPass([] { return llvm::LoopAccessAnalysis(); });
}

// Printing machine code.

// Only a writer of debug information hears of each instruction. With no printer, it writes none.
class PrinterHandler : public llvm::DebugHandlerBase {
 public:
  explicit PrinterHandler(llvm::AsmPrinter& printer)
      : DebugHandlerBase(&printer), function_(printer.MF) {
    Asm = nullptr;
  }
  void beginModule(llvm::Module*) override {}
  virtual void beginFunction(const llvm::MachineFunction*) {}

 private:
  void skippedNonDebugFunction() override { beginFunction(function_); }
  void beginFunctionImpl(const llvm::MachineFunction*) override {}
  void endFunctionImpl(const llvm::MachineFunction*) override {}

  llvm::MachineFunction* const& function_;
};

inline void addHandler(llvm::AsmPrinter& printer, std::unique_ptr<PrinterHandler> handler) {
  printer.addDebugHandler(std::move(handler));
}

inline void switchSection(llvm::MCStreamer& out, llvm::MCSection* section) {
  out.switchSection(section);
}

// Linking.

using MemoryProtection = llvm::orc::MemProt;
using Symbol = llvm::orc::ExecutorSymbolDef;

inline Symbol symbolAt(uint64_t address) {
  return {llvm::orc::ExecutorAddr(address), llvm::JITSymbolFlags::Exported};
}

inline uint64_t addressOf(const Symbol& symbol) { return symbol.getAddress().getValue(); }

inline void leaveOutProcessSymbols(llvm::orc::LLJITBuilder& builder) {
  builder.setLinkProcessSymbolsByDefault(false);
}

}  // namespace splisp::bridge::versioned

#else
#error "splisp is built with LLVM 14 or LLVM 19"
#endif
