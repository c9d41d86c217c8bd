#pragma once

#include <napi.h>

namespace splisp {

/// Adds the functions that run other programs.
void exportProcesses(Napi::Env env, Napi::Object exports);

}  // namespace splisp
