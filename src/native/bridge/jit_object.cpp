#include "jit_object.h"

#include "conversions.h"
#include "jit.h"

namespace splisp::bridge {
namespace {

std::pair<std::string, uint64_t> toImport(const Napi::Value& value) {
  const auto pair = value.As<Napi::Array>();
  return {toText(pair.Get(0u)), toAddress(pair.Get(1u))};
}

BodyOptions toBodyOptions(const Napi::Value& value) {
  const auto options = value.As<Napi::Object>();
  return {options.Get("optimise").ToBoolean(), options.Get("verify").ToBoolean(),
          toVector(options.Get("imports"), toImport), toVector(options.Get("entries"), toText)};
}

Napi::Object fromLinkedBody(Napi::Env env, const LinkedBody& body) {
  Napi::Object result = Napi::Object::New(env);
  result.Set("handle", body.handle);
  result.Set("addresses", toNumberArray(env, body.addresses));
  return result;
}

class JitObject final : public Napi::ObjectWrap<JitObject> {
 public:
  explicit JitObject(const Napi::CallbackInfo& call) : ObjectWrap(call) {
    guarded(call.Env(), [&] {
      const auto arena = call[0].As<Napi::Object>();
      jit_ =
          new Jit({toAddress(arena.Get("start")), toAddress(arena.Get("size"))}, toText(call[1]));
    });
  }

  Napi::Value addHeader(const Napi::CallbackInfo& call) {
    return consumeModule(
        call, [&](llvm::Module& module) { jit().addHeader(module, toVector(call[2], toAddress)); });
  }

  Napi::Value headerText(const Napi::CallbackInfo& call) {
    return guarded(call.Env(), [&] { return Napi::String::New(call.Env(), jit().headerText()); });
  }

  Napi::Value addBody(const Napi::CallbackInfo& call) {
    return consumeModule(call, [&](llvm::Module& module) {
      return fromLinkedBody(call.Env(), jit().addBody(module, toBodyOptions(call[2])));
    });
  }

  Napi::Value startBody(const Napi::CallbackInfo& call) {
    return consumeModule(
        call, [&](llvm::Module& module, std::unique_ptr<llvm::LLVMContext> context) {
          return Napi::Number::New(
              call.Env(), jit().startBody(module, std::move(context), toBodyOptions(call[2])));
        });
  }

  Napi::Value isCompiled(const Napi::CallbackInfo& call) {
    return guarded(call.Env(), [&] {
      const std::chrono::milliseconds patience(call[1].IsNumber() ? toInteger(call[1]) : 0);
      return Napi::Boolean::New(call.Env(), jit().isCompiled(toInteger(call[0]), patience));
    });
  }

  Napi::Value finishBody(const Napi::CallbackInfo& call) {
    return guarded(call.Env(), [&] {
      return fromLinkedBody(call.Env(), jit().finishBody(toInteger(call[0])));
    });
  }

  Napi::Value removeBody(const Napi::CallbackInfo& call) {
    return guarded(call.Env(), [&] { jit().removeBody(toInteger(call[0])); });
  }

  Napi::Value sitesAt(const Napi::CallbackInfo& call) {
    return guarded(call.Env(), [&]() -> Napi::Value {
      const uint64_t address = toAddress(call[0]);
      auto found = jit().callAt(address);
      // LLVM may have merged several calls into one that has no site.
      if (call[1].ToBoolean() && (!found || found->origin.sites.empty()))
        found = jit().instructionAt(found ? address - 1 : address);
      if (!found) return call.Env().Undefined();
      Napi::Object result = Napi::Object::New(call.Env());
      result.Set("handle", found->handle);
      result.Set("sites", toNumberArray(call.Env(), found->origin.sites));
      result.Set("arguments", found->origin.arguments);
      return result;
    });
  }

  void dispose(const Napi::CallbackInfo&) { delete std::exchange(jit_, nullptr); }

 private:
  Jit& jit() {
    if (jit_ == nullptr) throw Failure("the JIT has been disposed of");
    return *jit_;
  }

  // Only `dispose` frees it: the heap may point at its code after JavaScript has let go, and
  // taking it apart as the process ends would be wasted time.
  Jit* jit_ = nullptr;
};

}  // namespace

Napi::Function defineJitClass(Napi::Env env) {
  return JitObject::DefineClass(env, "Jit",
                                {
                                    JitObject::InstanceMethod("addHeader", &JitObject::addHeader),
                                    JitObject::InstanceMethod("headerText", &JitObject::headerText),
                                    JitObject::InstanceMethod("addBody", &JitObject::addBody),
                                    JitObject::InstanceMethod("startBody", &JitObject::startBody),
                                    JitObject::InstanceMethod("isCompiled", &JitObject::isCompiled),
                                    JitObject::InstanceMethod("finishBody", &JitObject::finishBody),
                                    JitObject::InstanceMethod("removeBody", &JitObject::removeBody),
                                    JitObject::InstanceMethod("sitesAt", &JitObject::sitesAt),
                                    JitObject::InstanceMethod("dispose", &JitObject::dispose),
                                });
}

}  // namespace splisp::bridge
