#pragma once

#include <napi.h>

namespace splisp {

/// Adds the means by which Ctrl-C stops JavaScript that a program has called.
void exportStopping(Napi::Env env, Napi::Object exports);

}  // namespace splisp
