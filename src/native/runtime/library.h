// The compiled standard library. The runtime also links without it, so its symbols are looked up
// rather than declared.
#pragma once

#include "runtime/pages.h"

namespace splisp {

/// The address of a C symbol of this addon or of what it links to. Throws if there is none.
Address requireSymbol(const char* name);

/// Calls a procedure. Arguments beyond those in `registers` are in `splisp_arguments`.
inline Word callProcedure(Word procedure, std::int64_t count,
                          const Word (&registers)[REGISTER_ARGUMENTS]) {
  using Entry = Word (*)(Word, std::int64_t, Word, Word, Word, Word);
  const Word* code = wordsAt(contentsOf<Word>(procedure)[0]);
  return reinterpret_cast<Entry>(code[CODE_RECORD_ENTRY])(procedure, count, registers[0],
                                                          registers[1], registers[2], registers[3]);
}

/// An entry of the library's that takes no arguments, as a procedure.
class LibraryThunk {
 public:
  void bind(const char* symbol);
  Word procedure() const { return addressOf(closure) | TAG_PROCEDURE; }
  Word call() const { return callProcedure(procedure(), 0, {}); }

 private:
  Word code[CODE_RECORD_WORDS] = {};
  Word closure[2] = {};
};

struct Library {
  /// Throws if the library is missing or has fewer slots than this.
  void bind(std::size_t literalCount);

  LibraryThunk initialise;
  LibraryThunk stackOverflow;
  LibraryThunk outOfMemory;
  /// The addresses of its slots.
  Range literals;
  Range variables;
};

}  // namespace splisp
