// A listing as JavaScript sees it.
#pragma once

#include <napi.h>

#include "listing.h"

namespace splisp::bridge {

Napi::Object toObject(Napi::Env env, const Listing& listing);

}  // namespace splisp::bridge
