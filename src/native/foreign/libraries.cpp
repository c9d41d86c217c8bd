// Shared objects, and the names in them. Text comes as bytevectors that end in a zero.
#include <dlfcn.h>

#include <vector>

#include "foreign/foreign.h"
#include "generated/primitives.h"

namespace splisp {
namespace {

/// The latest is searched first.
std::vector<void*> libraries;

}  // namespace

extern "C" {

Word splisp_load_shared_object(Word path) {
  // Node exports its own zlib, OpenSSL and so on. A library must bind to itself before those.
  const Word library = guarded(U"load-shared-object", [&] {
    return addressOf(dlopen(contentsOf<char>(path), RTLD_NOW | RTLD_DEEPBIND));
  });
  if (library == 0) {
    return bytevectorOf(dlerror());
  }
  libraries.insert(libraries.begin(), reinterpret_cast<void*>(library));
  return CONSTANT_FALSE;
}

Word splisp_foreign_address(Word name) {
  for (void* library : libraries) {
    if (void* found = dlsym(library, contentsOf<char>(name))) {
      return makeFixnum(addressOf(found));
    }
  }
  static void* const standard = dlopen("libc.so.6", RTLD_NOW);
  return makeFixnum(addressOf(dlsym(standard, contentsOf<char>(name))));
}
}

}  // namespace splisp
