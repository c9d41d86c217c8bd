#include "system/processes.h"

#include "platform/processes.h"

namespace splisp {
namespace {

using Call = const Napi::CallbackInfo&;

std::string stringOf(Napi::Value value) { return value.As<Napi::String>(); }
int integerOf(Napi::Value value) { return value.As<Napi::Number>(); }
bool booleanOf(Napi::Value value) { return value.As<Napi::Boolean>(); }

template <typename Element>
std::vector<Element> elementsOf(Napi::Value value, Element (*convert)(Napi::Value)) {
  const auto array = value.As<Napi::Array>();
  std::vector<Element> elements;
  for (std::uint32_t index = 0; index < array.Length(); index++) {
    elements.push_back(convert(array.Get(index)));
  }
  return elements;
}

Napi::Value startProcess(Call call) {
  const std::vector<bool> isPiped = elementsOf(call[3], booleanOf);
  const platform::Process process =
      platform::startProcess({elementsOf(call[0], stringOf),
                              elementsOf(call[1], stringOf),
                              stringOf(call[2]),
                              {isPiped.at(0), isPiped.at(1), isPiped.at(2)}});
  Napi::Array reply = Napi::Array::New(call.Env());
  for (const int number : {process.id, process.pipes[0], process.pipes[1], process.pipes[2]}) {
    reply.Set(reply.Length(), number);
  }
  return reply;
}

Napi::Value takeExitStatus(Call call) {
  const int status = platform::takeExitStatus(integerOf(call[0]));
  return status == platform::STILL_RUNNING ? call.Env().Undefined()
                                           : Napi::Number::New(call.Env(), status);
}

void waitForPipes(Call call) {
  platform::waitForPipes(elementsOf(call[0], integerOf), elementsOf(call[1], integerOf),
                         integerOf(call[2]));
}

}  // namespace

void exportProcesses(Napi::Env env, Napi::Object exports) {
  exports.Set("startProcess", Napi::Function::New(env, startProcess));
  exports.Set("takeExitStatus", Napi::Function::New(env, takeExitStatus));
  exports.Set("waitForPipes", Napi::Function::New(env, waitForPipes));
}

}  // namespace splisp
