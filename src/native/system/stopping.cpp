// V8 can end JavaScript that never returns, but may not be asked to from a signal handler. So a
// thread watches the runtime's flag, and has V8 call back on its own thread, where it is known
// whose code is running.
#include "system/stopping.h"

#include <dlfcn.h>

#include <atomic>
#include <chrono>
#include <thread>

#include "platform/threads.h"

namespace splisp {
namespace {

using Call = const Napi::CallbackInfo&;

std::atomic<bool> isStoppable = false;
bool wasStopped = false;

/// By name, since V8's headers would tie the addon to one version of Node.
template <typename Result, typename... Operands>
Result callV8(const char* symbol, Operands... operands) {
  void* function = dlsym(RTLD_DEFAULT, symbol);
  return function ? reinterpret_cast<Result (*)(Operands...)>(function)(operands...) : Result();
}

void* currentIsolate() { return callV8<void*>("_ZN2v87Isolate10GetCurrentEv"); }

void stopIfAllowed(void* isolate, void*) {
  if (isStoppable) {
    wasStopped = true;
    callV8<void>("_ZN2v87Isolate18TerminateExecutionEv", isolate);
  }
}

void watchForStops(Call call) {
  static bool isWatching = false;
  const auto* flag = reinterpret_cast<volatile int*>(call[0].As<Napi::Number>().Int64Value());
  isWatching = isWatching || platform::startThread([flag, isolate = currentIsolate()] {
                 for (;;) {
                   std::this_thread::sleep_for(std::chrono::milliseconds(100));
                   if (*flag != 0 && isStoppable) {
                     callV8<void>("_ZN2v87Isolate16RequestInterruptEPFvPS0_PvES2_", isolate,
                                  stopIfAllowed, nullptr);
                   }
                 }
               });
}

Napi::Value callStoppably(Call call) {
  const Napi::Env env = call.Env();
  const bool outer = isStoppable.exchange(call[0].As<Napi::Boolean>());
  napi_value result = nullptr;
  napi_call_function(env, env.Undefined(), call[1], 0, nullptr, &result);
  isStoppable = outer;
  if (wasStopped) {
    wasStopped = false;
    callV8<void>("_ZN2v87Isolate24CancelTerminateExecutionEv", currentIsolate());
    napi_get_and_clear_last_exception(env, &result);
    return env.Undefined();
  }
  // An exception is still pending, and goes on to the caller.
  return {env, result};
}

}  // namespace

void exportStopping(Napi::Env env, Napi::Object exports) {
  exports.Set("watchForStops", Napi::Function::New(env, watchForStops));
  exports.Set("callStoppably", Napi::Function::New(env, callStoppably));
}

}  // namespace splisp
