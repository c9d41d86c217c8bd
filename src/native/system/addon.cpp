// The exports of system.node: what the compiler needs of the process and Node does not offer.
// src/core/system.ts types and documents them. It is small, so that every start can load it.
#include <dlfcn.h>
#include <napi.h>

#include <atomic>
#include <cstdint>

#include "platform/descriptors.h"
#include "platform/memory.h"
#include "platform/threads.h"
#include "system/javascript.h"
#include "system/processes.h"
#include "system/start.h"
#include "system/stopping.h"
#include "system/utf8.h"

namespace splisp {
namespace {

using Call = const Napi::CallbackInfo&;

int integerAt(Call call, std::size_t index) { return call[index].As<Napi::Number>().Int32Value(); }

// V8's two functions are found by name, since its headers would tie the addon to one Node version.
void setJavaScriptLimit(std::uintptr_t address) {
  void* getCurrent = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate10GetCurrentEv");
  void* setStackLimit = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate13SetStackLimitEm");
  if (getCurrent == nullptr || setStackLimit == nullptr) return;
  void* isolate = reinterpret_cast<void* (*)()>(getCurrent)();
  reinterpret_cast<void (*)(void*, std::uintptr_t)>(setStackLimit)(isolate, address);
}

// Passing `--stack-size` would do, but any V8 flag makes Node discard its built-in code cache.
void raiseStackLimit(Call) {
  constexpr std::size_t MIB = 1 << 20;
  // Linux leaves at least 128 MiB free below the main stack, whatever its limit was at the start.
  constexpr std::size_t WANTED_BYTES = 96 * MIB;
  static bool isRaised = false;
  if (!platform::isMainThread() || isRaised) return;
  isRaised = true;
  // A third is left for native code that is called from deep down.
  const std::size_t share = platform::growMainStack(WANTED_BYTES) / 3 * 2;
  if (share > MIB) {
    setJavaScriptLimit(reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - share);
  }
}

Napi::Value claimProcess(Call call) {
  static std::atomic<bool> isClaimed = false;
  thread_local bool isOwner = false;
  if (!isOwner && !isClaimed.exchange(true)) {
    isOwner = true;
    // Destroyed as the thread ends, after its last finaliser has run.
    struct Claim {
      ~Claim() { isClaimed = false; }
    };
    thread_local Claim claim;
  }
  return Napi::Boolean::New(call.Env(), isOwner);
}

Napi::Value waitUntilReady(Call call) {
  const bool isReading = call[1].As<Napi::String>().Utf8Value() == "reading";
  const auto direction = isReading ? platform::Direction::reading : platform::Direction::writing;
  return Napi::Boolean::New(
      call.Env(), platform::waitUntilReady(integerAt(call, 0), direction, integerAt(call, 2)));
}

Napi::Value writeOnce(Call call) {
  const auto bytes = call[1].As<Napi::Uint8Array>();
  return Napi::Number::New(
      call.Env(), platform::writeOnce(integerAt(call, 0), bytes.Data(), bytes.ByteLength()));
}

Napi::Value spareDescriptors(Call call) {
  return Napi::Number::New(call.Env(), platform::spareDescriptors(integerAt(call, 0)));
}

Napi::Value limitedAddressSpace(Call call) {
  const auto space = platform::limitedAddressSpace();
  if (!space) return call.Env().Undefined();
  auto object = Napi::Object::New(call.Env());
  object.Set("limit", space->limit);
  object.Set("used", space->used);
  return object;
}

Napi::Value isMainThread(Call call) {
  return Napi::Boolean::New(call.Env(), platform::isMainThread());
}

Napi::Value isLoaded(Call call) {
  const std::string path = call[0].As<Napi::String>();
  return Napi::Boolean::New(call.Env(), dlopen(path.c_str(), RTLD_LAZY | RTLD_NOLOAD) != nullptr);
}

// The library stays loaded, so that Node has little left to do when it is required.
Napi::Value loadProblem(Call call) {
  const std::string path = call[0].As<Napi::String>();
  if (dlopen(path.c_str(), RTLD_LAZY) != nullptr) return call.Env().Undefined();
  return Napi::String::New(call.Env(), dlerror());
}

Napi::Object define(Napi::Env env, Napi::Object exports) {
  // LLVM would load zlib with its calls of itself bound to Node's own zlib, whose structures
  // differ. A program that then called it through `load-shared-object` would crash.
  dlopen("libz.so.1", RTLD_LAZY | RTLD_DEEPBIND);
  exports.Set("raiseStackLimit", Napi::Function::New(env, raiseStackLimit));
  exports.Set("claimProcess", Napi::Function::New(env, claimProcess));
  exports.Set("waitUntilReady", Napi::Function::New(env, waitUntilReady));
  exports.Set("writeOnce", Napi::Function::New(env, writeOnce));
  exports.Set("spareDescriptors", Napi::Function::New(env, spareDescriptors));
  exports.Set("limitedAddressSpace", Napi::Function::New(env, limitedAddressSpace));
  exports.Set("isMainThread", Napi::Function::New(env, isMainThread));
  exports.Set("isLoaded", Napi::Function::New(env, isLoaded));
  exports.Set("loadProblem", Napi::Function::New(env, loadProblem));
  exportJavaScript(env, exports);
  exportStopping(env, exports);
  exportProcesses(env, exports);
  exportStart(env, exports);
  exportUtf8(env, exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(system, define)

}  // namespace splisp
