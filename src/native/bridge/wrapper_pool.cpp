#include "wrapper_pool.h"

#include <vector>

namespace splisp::bridge {
namespace {

struct PooledWrapper {
  void* object;
  napi_finalize destroy;
};

// A JavaScript wrapper holds its serial number under `key`. Numbers are never used twice.
struct WrapperPool {
  napi_ref key = nullptr;
  int64_t firstSerial = 0;
  std::vector<PooledWrapper> wrappers;
  size_t liveContexts = 0;
};

WrapperPool pool;

napi_value serialKey(napi_env env) {
  napi_value key = nullptr;
  napi_get_reference_value(env, pool.key, &key);
  return key;
}

}  // namespace

void initialiseWrapperPool(Napi::Env env) {
  // A thread that was terminated may have left wrappers, which nothing can free now.
  pool = {};
  napi_create_reference(env, Napi::Symbol::New(env, "serial"), 1, &pool.key);
}

void releaseWithThread(Napi::FunctionReference& constructor) {
  constructor.SuppressDestruct();
  constructor.Env().AddCleanupHook([&constructor] { constructor.Reset(); });
}

// Wrappers are freed newest first, whether by the pool or because their constructor threw.
void noteWrapperFreed() { pool.wrappers.pop_back(); }

void noteContextMade() { ++pool.liveContexts; }

void noteContextFreed(Napi::Env env) {
  if (--pool.liveContexts > 0) return;
  pool.firstSerial += pool.wrappers.size();
  while (!pool.wrappers.empty()) {
    const PooledWrapper newest = pool.wrappers.back();
    newest.destroy(env, newest.object, nullptr);
  }
}

extern "C" napi_status splisp_pooled_wrap(napi_env env, napi_value wrapper, void* object,
                                          napi_finalize destroy, void*, napi_ref* reference) {
  const auto serial = Napi::Number::New(env, pool.firstSerial + pool.wrappers.size());
  pool.wrappers.push_back({object, destroy});
  *reference = nullptr;
  return napi_set_property(env, wrapper, serialKey(env), serial);
}

extern "C" napi_status splisp_pooled_unwrap(napi_env env, napi_value wrapper, void** object) {
  const auto serial = Napi::Object(env, wrapper).Get(serialKey(env)).As<Napi::Number>();
  const uint64_t index = serial.Int64Value() - pool.firstSerial;
  if (index >= pool.wrappers.size()) throw Napi::Error::New(env, "the context has been freed");
  *object = pool.wrappers[index].object;
  return napi_ok;
}

}  // namespace splisp::bridge
