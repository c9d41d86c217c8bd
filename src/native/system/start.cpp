#include "system/start.h"

#include <dlfcn.h>

#include <cerrno>
#include <cstring>
#include <map>
#include <mutex>
#include <string>

#include "platform/memory.h"
#include "platform/threads.h"

namespace splisp {
namespace {

using Call = const Napi::CallbackInfo&;

/// For what the headers of Node-API 8 lack. Null if this Node lacks it too.
template <typename Function>
Function* inNode(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

/// A file is mapped once and for good, since nothing says when V8 is done with it.
platform::Range mapped(Call call) {
  static auto& files = *new std::map<std::string, platform::Range>;
  static std::mutex mutex;
  const std::string path = call[0].As<Napi::String>();
  const std::lock_guard lock(mutex);
  if (const auto known = files.find(path); known != files.end()) return known->second;
  const auto range = platform::mapFile(path.c_str());
  if (!range) throw Napi::Error::New(call.Env(), "cannot read " + path + ": " + strerror(errno));
  return files[path] = *range;
}

Napi::Value mapText(Call call) {
  using Create =
      napi_status(napi_env, char*, std::size_t, napi_finalize, void*, napi_value*, bool*);
  static const auto createExternal = inNode<Create>("node_api_create_external_string_latin1");
  const platform::Range range = mapped(call);
  const napi_env env = call.Env();
  char* const start = reinterpret_cast<char*>(range.start);
  napi_value text = nullptr;
  bool isCopied = false;
  const napi_status status =
      createExternal != nullptr
          ? createExternal(env, start, range.size(), nullptr, nullptr, &text, &isCopied)
          : napi_create_string_latin1(env, start, range.size(), &text);
  if (status != napi_ok) throw Napi::Error::New(env);
  return {env, text};
}

Napi::Value mapBytes(Call call) {
  const platform::Range range = mapped(call);
  return Napi::Buffer<char>::New(call.Env(), reinterpret_cast<char*>(range.start), range.size());
}

void setEngineFlags(Call call) {
  const std::string flags = call[0].As<Napi::String>();
  if (const auto set = inNode<void(const char*)>("_ZN2v82V818SetFlagsFromStringEPKc")) {
    set(flags.c_str());
  }
}

// Whatever fails here does so again when the addon is required, and is reported then.
void prepareAddon(Call call) {
  platform::startThread([path = call[0].As<Napi::String>().Utf8Value()] {
    void* const addon = dlopen(path.c_str(), RTLD_LAZY);
    void* const prepare = addon == nullptr ? nullptr : dlsym(addon, "splisp_prepare");
    if (prepare != nullptr) reinterpret_cast<void (*)()>(prepare)();
  });
}

}  // namespace

void exportStart(Napi::Env env, Napi::Object exports) {
  exports.Set("mapText", Napi::Function::New(env, mapText));
  exports.Set("mapBytes", Napi::Function::New(env, mapBytes));
  exports.Set("setEngineFlags", Napi::Function::New(env, setEngineFlags));
  exports.Set("prepareAddon", Napi::Function::New(env, prepareAddon));
}

}  // namespace splisp
