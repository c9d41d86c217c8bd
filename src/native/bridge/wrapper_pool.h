// Changes how long llvm-bindings' wrappers live. Its sources are compiled with this header first.
//
// Node would free the C++ half of a wrapper some time after JavaScript drops the other half, and
// only when the event loop turns: a loop of evaluations would leak kilobytes each time round. Here
// all are freed as soon as no context is left, and a wrapper that is used after that throws.
#pragma once

#include <napi.h>

#include <type_traits>

class APFloat;
class APInt;
class IRBuilder;
class LLVMContext;

namespace splisp::bridge {

void initialiseWrapperPool(Napi::Env env);
// For the static reference to a class, which a later thread will assign again.
void releaseWithThread(Napi::FunctionReference& constructor);
void noteWrapperFreed();
void noteContextMade();
void noteContextFreed(Napi::Env env);

}  // namespace splisp::bridge

// In llvm-bindings' sources these two stand in for `napi_wrap` and `napi_unwrap`.
extern "C" decltype(napi_wrap) splisp_pooled_wrap;
extern "C" decltype(napi_unwrap) splisp_pooled_unwrap;

namespace Napi {

template <typename Wrapper>
class PooledWrap : public ObjectWrap<Wrapper> {
 public:
  explicit PooledWrap(const CallbackInfo& call) : ObjectWrap<Wrapper>(call) {
    if constexpr (std::is_same_v<Wrapper, ::LLVMContext>) splisp::bridge::noteContextMade();
  }

  ~PooledWrap() override { splisp::bridge::noteWrapperFreed(); }

  // These wrappers make objects that belong to no context, and never free them.
  void Finalize(Napi::Env) override {
    auto& wrapper = static_cast<Wrapper&>(*this);
    if constexpr (std::is_same_v<Wrapper, ::IRBuilder>) {
      delete wrapper.getLLVMPrimitive();
    } else if constexpr (std::is_same_v<Wrapper, ::APFloat> || std::is_same_v<Wrapper, ::APInt>) {
      delete &wrapper.getLLVMPrimitive();
    }
  }
};

}  // namespace Napi

#define ObjectWrap PooledWrap
#include <ADT/index.h>
#include <IR/index.h>
#ifndef SPLISP_IN_BINDINGS
#undef ObjectWrap
#endif
