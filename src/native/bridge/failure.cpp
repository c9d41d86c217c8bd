#include "failure.h"

#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/DiagnosticPrinter.h>
#include <llvm/IR/LLVMContext.h>
#include <llvm/Support/ErrorHandling.h>

namespace splisp::bridge {
namespace {

struct ThrowingHandler final : llvm::DiagnosticHandler {
  bool handleDiagnostics(const llvm::DiagnosticInfo& diagnostic) override {
    if (diagnostic.getSeverity() != llvm::DS_Error) return true;
    std::string message;
    llvm::raw_string_ostream stream(message);
    llvm::DiagnosticPrinterRawOStream printer(stream);
    diagnostic.print(printer);
    throw FatalFailure(message);
  }
};

}  // namespace

void throwOnFatalErrors() {
  llvm::remove_fatal_error_handler();
  llvm::install_fatal_error_handler(
      [](void*, const char* reason, bool) { throw FatalFailure(reason); });
}

void throwOnDiagnostics(llvm::LLVMContext& context) {
  context.setDiagnosticHandler(std::make_unique<ThrowingHandler>());
}

}  // namespace splisp::bridge
