#include "runtime/library.h"

#include <dlfcn.h>
#include <stdexcept>
#include <string>

#include "runtime/frame_maps.h"

namespace splisp {
namespace {

void* openThisAddon() {
  Dl_info addon{};
  dladdr(reinterpret_cast<void*>(&openThisAddon), &addon);
  return dlopen(addon.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
}

}  // namespace

Address requireSymbol(const char* name) {
  static void* const addon = openThisAddon();
  const Address address = addressOf(dlsym(addon, name));
  if (address == 0) {
    throw std::runtime_error(std::string("the runtime has no symbol ") + name);
  }
  return address;
}

void LibraryThunk::bind(const char* symbol) {
  code[CODE_RECORD_ENTRY] = requireSymbol(symbol);
  code[CODE_RECORD_NAME] = CONSTANT_FALSE;
  closure[0] = payloadWord(HEADER_PROCEDURE, 1);
  closure[1] = addressOf(code);
}

void Library::bind(std::size_t literalCount) {
  initialise.bind("splisp_library_initialise");
  stackOverflow.bind("lisp.%stack-overflow");
  outOfMemory.bind("lisp.%out-of-memory");
  frameMaps().add(requireSymbol(LIBRARY_ANCHOR),
                  reinterpret_cast<const CallTable*>(requireSymbol(LIBRARY_CALLS)));
  const Address roots = requireSymbol("splisp_library_roots");
  const std::size_t rootCount = *wordsAt(requireSymbol("splisp_library_root_count"));
  if (literalCount > rootCount) {
    throw std::runtime_error("the library's image does not match its code");
  }
  literals = {roots, roots + literalCount * WORD_BYTES};
  variables = {literals.end, roots + rootCount * WORD_BYTES};
}

}  // namespace splisp
