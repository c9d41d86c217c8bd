#pragma once

#include <napi.h>

namespace splisp {

/// Adds the functions whose only purpose is a shorter start.
void exportStart(Napi::Env env, Napi::Object exports);

}  // namespace splisp
