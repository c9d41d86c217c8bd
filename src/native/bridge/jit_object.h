#pragma once

#include <napi.h>

namespace splisp::bridge {

// The class `Jit` of src/emit/bridge.ts.
Napi::Function defineJitClass(Napi::Env env);

}  // namespace splisp::bridge
