#pragma once

#include <napi.h>

namespace splisp {

/// Adds what calls to JavaScript need of V8 and libuv: weak references, addresses and the loop.
void exportJavaScript(Napi::Env env, Napi::Object exports);

}  // namespace splisp
