// Names compiled functions to Linux's `perf`, if SPLISP_PERF_MAP is set.
#pragma once

#include <llvm/ADT/StringRef.h>

#include <cstdint>

namespace splisp::bridge {

// `object` has been linked so that its function `anchor` lies at `address`.
void addToPerfMap(llvm::StringRef object, llvm::StringRef anchor, uint64_t address);

}  // namespace splisp::bridge
