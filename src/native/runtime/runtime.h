#pragma once

#include <optional>
#include <unordered_map>

#include "runtime/arenas.h"
#include "runtime/heap.h"
#include "runtime/library.h"
#include "runtime/runs.h"
#include "runtime/stack_space.h"
#include "runtime/symbol_table.h"

namespace splisp {

/// All that the runtime keeps. There is one to a process, as compiled code knows it by address.
struct Runtime {
  Arenas arenas;
  Heap heap;
  StackSpace stackSpace;
  Stack stack{stackSpace.top()};
  Runs runs;
  SymbolTable symbols;
  Library library;

  /// How often `lock-object` holds each of these values in place.
  std::unordered_map<Word, std::int64_t> locks;

  /// How many words of `splisp_arguments` are roots.
  std::size_t heldArguments = 0;
  /// What has been searched or boxed to change the storage of vectors.
  std::size_t conversionBytes = 0;
  std::size_t capturesBeforeCollection = 0;
  std::size_t escapeMarks = 0;
  /// For the profiler's signal handler.
  volatile bool isCollecting = false;

  /// `context` is the innermost on the Lisp stack, or null if no run is in progress.
  Heap::Fullness collect(const Context* context, bool major, std::size_t wantedBytes);

  /// The addresses in the data and code arenas that slots and live objects hold, each once. Only
  /// `withFrames` has what the frames of a waiting run alone hold.
  std::vector<Address> reachableAddresses(bool withFrames);
};

/// Empty until the host starts it.
[[gnu::visibility("hidden")]] extern std::optional<Runtime> theRuntime;

inline Runtime& runtime() { return *theRuntime; }

}  // namespace splisp
