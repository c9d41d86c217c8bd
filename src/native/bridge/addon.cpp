// What compiler.node exports. src/emit/bridge.ts describes each item.
#include "code_generator.h"
#include "compilation.h"
#include "conversions.h"
#include "jit_object.h"
#include "listing_object.h"
#include "marks.h"
#include "optimiser.h"

namespace splisp::bridge {
namespace exported {

using Call = const Napi::CallbackInfo&;

Napi::Value createModule(Call call) {
  auto* module = new llvm::Module(toText(call[0]), ::LLVMContext::Extract(call[1]));
  setTarget(*module);
  return ::Module::New(call.Env(), module);
}

Napi::Value constant64(Call call) {
  bool lossless = false;
  const uint64_t bits = call[1].As<Napi::BigInt>().Uint64Value(&lossless);
  llvm::IntegerType* type = llvm::Type::getInt64Ty(::LLVMContext::Extract(call[0]));
  return ::ConstantInt::New(call.Env(), llvm::ConstantInt::get(type, bits));
}

Napi::Value markFunction(Call call) {
  return guarded(call.Env(), [&] {
    bridge::markFunction(unwrap<llvm::Function>(call[0]), toInteger(call[1]));
  });
}

Napi::Value markCall(Call call) {
  return guarded(call.Env(),
                 [&] { bridge::markCall(unwrap<llvm::CallInst>(call[0]), toInteger(call[1])); });
}

Napi::Value markAccess(Call call) {
  return guarded(call.Env(), [&] {
    bridge::markAccess(unwrap<llvm::Instruction>(call[0]), toInteger(call[1]), toInteger(call[2]));
  });
}

Napi::Value markBranch(Call call) {
  return guarded(call.Env(), [&] {
    bridge::markBranch(unwrap<llvm::BranchInst>(call[0]), call[1].ToBoolean());
  });
}

Napi::Value locate(Call call) {
  return guarded(call.Env(),
                 [&] { bridge::locate(*::IRBuilder::Extract(call[0]), toInteger(call[1])); });
}

Napi::Value render(Call call) {
  return consumeModule(call, [&](llvm::Module& module) {
    const auto options = call[2].As<Napi::Object>();
    const Tier tier = options.Get("optimise").ToBoolean() ? Tier::optimised : Tier::baseline;
    const bool asIr = toText(options.Get("format")) == "ir";
    applyConventions(module);
    const std::lock_guard lock(mutexOf(tier));
    if (tier == Tier::optimised || !asIr) verify(module);
    if (tier == Tier::optimised) optimise(module, tier);
    return toObject(call.Env(), asIr ? listIr(module) : listAssembly(module, tier));
  });
}

Napi::Value writeObject(Call call) {
  return consumeModule(call, [&](llvm::Module& module) {
    const std::string path = toText(call[2]);
    applyConventions(module);
    verify(module);
    optimise(module, Tier::portable);
    const MachineCode code = generateObject(module, Tier::portable);
    orThrow(versioned::writeFile(path, code.object));
  });
}

void discard(Call call) { const TakenContext freed(call[0]); }

}  // namespace exported

// Another thread may have been here first, and one may load the addon again.
void initialiseLlvm() {
  static std::once_flag once;
  std::call_once(once, [] {
    throwOnFatalErrors();
    initialiseTarget();
    dataLayout();
  });
}

// Runs on a spare thread while the first input is read and checked.
extern "C" [[gnu::visibility("default")]] void splisp_prepare() {
  initialiseLlvm();
  warmUp();
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  initialiseLlvm();
  initialiseWrapperPool(env);

  Napi::Object bindings = Napi::Object::New(env);
  InitADT(env, bindings);
  InitIR(env, bindings);
  exports.Set("llvm", bindings);
  exports.Set("pointerName", versioned::POINTER_NAME);
  exports.Set("Jit", defineJitClass(env));

  const auto offer = [&](const char* name, auto function) {
    exports.Set(name, Napi::Function::New(env, function, name));
  };
  offer("createModule", exported::createModule);
  offer("constant64", exported::constant64);
  offer("markFunction", exported::markFunction);
  offer("markCall", exported::markCall);
  offer("markAccess", exported::markAccess);
  offer("markBranch", exported::markBranch);
  offer("locate", exported::locate);
  offer("render", exported::render);
  offer("writeObject", exported::writeObject);
  offer("discard", exported::discard);
  return exports;
}

}  // namespace splisp::bridge

using splisp::bridge::initialise;
NODE_API_MODULE(compiler, initialise)
