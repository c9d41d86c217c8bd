// LLVM's three ways to fail, turned into one C++ exception.
#pragma once

#include <llvm/Support/Error.h>

#include <stdexcept>
#include <utility>

namespace llvm {
class LLVMContext;
}

namespace splisp::bridge {

struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Makes a fatal error throw. LLVM's frames run no destructors on the way out, so whatever it was
// working on must be leaked and never used again.
void throwOnFatalErrors();

// Makes the context's errors fatal, and silences its warnings and remarks.
void throwOnDiagnostics(llvm::LLVMContext& context);

inline void orThrow(llvm::Error error) {
  if (error) throw Failure(llvm::toString(std::move(error)));
}

template <typename T>
T orThrow(llvm::Expected<T> expected) {
  orThrow(expected.takeError());
  return std::forward<T>(*expected);
}

// What a fatal error throws.
struct FatalFailure : Failure {
  using Failure::Failure;
};

}  // namespace splisp::bridge
