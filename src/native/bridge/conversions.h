// Between JavaScript's values and the bridge's. The classes in the global namespace, such as
// `::Module`, are llvm-bindings' wrappers.
#pragma once

#include <napi.h>

#include <exception>
#include <vector>

#include "failure.h"
#include "wrapper_pool.h"

namespace splisp::bridge {

// Runs the body of a call from JavaScript, so that a failure reaches it as an `Error`.
template <typename Action>
Napi::Value guarded(Napi::Env env, Action action) {
  try {
    if constexpr (std::is_void_v<decltype(action())>) {
      action();
      return env.Undefined();
    } else {
      return action();
    }
  } catch (const Failure& failure) {
    throw Napi::Error::New(env, failure.what());
  }
}

template <typename Kind>
Kind& unwrap(const Napi::Value& wrapper) {
  auto* value = llvm::dyn_cast_or_null<Kind>(::Value::Extract(wrapper));
  if (value == nullptr) throw Failure("the value is of the wrong kind");
  return *value;
}

inline uint32_t toInteger(const Napi::Value& value) { return value.As<Napi::Number>(); }
inline uint64_t toAddress(const Napi::Value& value) {
  return value.As<Napi::Number>().Int64Value();
}
inline std::string toText(const Napi::Value& value) { return value.As<Napi::String>(); }

template <typename Convert>
auto toVector(const Napi::Value& value, Convert convert) {
  const auto array = value.As<Napi::Array>();
  std::vector<decltype(convert(value))> items;
  for (uint32_t index = 0, count = array.Length(); index < count; ++index) {
    items.push_back(convert(array.Get(index)));
  }
  return items;
}

template <typename Numbers>
Napi::Array toNumberArray(Napi::Env env, const Numbers& numbers) {
  Napi::Array array = Napi::Array::New(env, numbers.size());
  uint32_t index = 0;
  for (const auto number : numbers) array.Set(index++, static_cast<double>(number));
  return array;
}

// Takes a context from its wrapper, which llvm-bindings would never free, and frees it in the end.
class TakenContext {
 public:
  explicit TakenContext(const Napi::Value& wrapper) : env_(wrapper.Env()) {
    auto object = wrapper.As<Napi::Object>();
    if (object.Has("taken")) return;
    object.Set("taken", true);
    context_ = &::LLVMContext::Extract(wrapper);
  }

  TakenContext(const TakenContext&) = delete;

  ~TakenContext() {
    if (context_ == nullptr) return;
    if (!leaked_) delete context_;
    noteContextFreed(env_);
  }

  // Nothing, if it had been taken already.
  llvm::LLVMContext* get() const { return context_; }
  void leak() { leaked_ = true; }

  std::unique_ptr<llvm::LLVMContext> handOver() {
    leak();
    return std::unique_ptr<llvm::LLVMContext>(context_);
  }

 private:
  Napi::Env env_;
  llvm::LLVMContext* context_ = nullptr;
  bool leaked_ = false;
};

// Runs an action on the module of a call that starts `(module, context`, then frees both,
// unless the action takes the context too.
template <typename Action>
Napi::Value consumeModule(const Napi::CallbackInfo& call, Action action) {
  return guarded(call.Env(), [&] {
    TakenContext context(call[1]);
    if (context.get() == nullptr) throw Failure("the module has been freed");
    throwOnDiagnostics(*context.get());
    try {
      llvm::Module& module = *::Module::Extract(call[0]);
      if constexpr (std::is_invocable_v<Action, llvm::Module&>) {
        return action(module);
      } else {
        return action(module, context.handOver());
      }
    } catch (const FatalFailure&) {
      context.leak();
      throw;
    }
  });
}

}  // namespace splisp::bridge
