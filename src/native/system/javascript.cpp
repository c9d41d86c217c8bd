#include "system/javascript.h"

#include <cstdint>

// Node exports these two. Not every package of its headers has libuv's.
extern "C" int uv_run(uv_loop_s* loop, int mode);
extern "C" int uv_loop_alive(const uv_loop_s* loop);

namespace splisp {
namespace {

using Call = const Napi::CallbackInfo&;

constexpr int UV_RUN_ONCE = 1;

Napi::Value numberOf(Call call, const void* pointer) {
  return Napi::Number::New(call.Env(), reinterpret_cast<std::uintptr_t>(pointer));
}

napi_ref referenceIn(Call call) {
  return reinterpret_cast<napi_ref>(call[0].As<Napi::Number>().Int64Value());
}

uv_loop_s* loopOf(Call call) {
  uv_loop_s* loop = nullptr;
  napi_get_uv_event_loop(call.Env(), &loop);
  return loop;
}

Napi::Value referWeakly(Call call) {
  napi_ref reference = nullptr;
  napi_create_reference(call.Env(), call[0], 0, &reference);
  return numberOf(call, reference);
}

Napi::Value referent(Call call) {
  napi_value value = nullptr;
  napi_get_reference_value(call.Env(), referenceIn(call), &value);
  return value == nullptr ? call.Env().Undefined() : Napi::Value(call.Env(), value);
}

void dropReference(Call call) { napi_delete_reference(call.Env(), referenceIn(call)); }

Napi::Value addressOfElements(Call call) {
  void* elements = nullptr;
  napi_get_typedarray_info(call.Env(), call[0], nullptr, nullptr, &elements, nullptr, nullptr);
  return numberOf(call, elements);
}

void turnEventLoop(Call call) { uv_run(loopOf(call), UV_RUN_ONCE); }

Napi::Value isEventLoopAlive(Call call) {
  return Napi::Boolean::New(call.Env(), uv_loop_alive(loopOf(call)) != 0);
}

}  // namespace

void exportJavaScript(Napi::Env env, Napi::Object exports) {
  exports.Set("referWeakly", Napi::Function::New(env, referWeakly));
  exports.Set("referent", Napi::Function::New(env, referent));
  exports.Set("dropReference", Napi::Function::New(env, dropReference));
  exports.Set("addressOfElements", Napi::Function::New(env, addressOfElements));
  exports.Set("turnEventLoop", Napi::Function::New(env, turnEventLoop));
  exports.Set("isEventLoopAlive", Napi::Function::New(env, isEventLoopAlive));
}

}  // namespace splisp
