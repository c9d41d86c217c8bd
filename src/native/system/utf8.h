#pragma once

#include <napi.h>

namespace splisp {

/// Adds the decoder through which all of a program's textual input passes.
void exportUtf8(Napi::Env env, Napi::Object exports);

}  // namespace splisp
