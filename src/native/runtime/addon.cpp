// The exports of runtime.node, which src/jit/machine-addon.ts types and machine.ts documents.
#include <stdexcept>

#include "runtime/alarm.h"
#include "runtime/image.h"
#include "runtime/javascript.h"
#include "runtime/profiler.h"
#include "runtime/quick_call.h"
#include "runtime/runtime.h"
#include "runtime/signals.h"

namespace splisp {

struct Limits {
  std::size_t maxHeap;
  std::size_t maxStack;
  std::size_t collectEvery;
};

struct Samples {
  std::vector<double> words;
};

static Napi::Value toJavaScript(Napi::Env env, const Samples& samples) {
  auto array = Napi::Float64Array::New(env, samples.words.size());
  std::copy(samples.words.begin(), samples.words.end(), array.Data());
  return array;
}

static Napi::Value toJavaScript(Napi::Env env, const Limits& limits) {
  auto object = Napi::Object::New(env);
  object.Set("maxHeap", limits.maxHeap);
  object.Set("maxStack", limits.maxStack);
  object.Set("collectEvery", limits.collectEvery);
  return object;
}

static Napi::Value toJavaScript(Napi::Env env, const HeapStatistics& statistics) {
  auto object = Napi::Object::New(env);
  object.Set("allocatedBytes", statistics.allocatedBytes);
  object.Set("collections", statistics.collections);
  object.Set("majorCollections", statistics.majorCollections);
  object.Set("collectionMilliseconds", statistics.collectionMilliseconds);
  object.Set("liveBytes", statistics.liveBytes);
  object.Set("capturedStacks", Stack::captures);
  return object;
}

/// JavaScript makes the object, since Node-API takes a microsecond to set each property.
static Napi::Value toJavaScript(Napi::Env env, const Outcome& outcome) {
  std::vector<napi_value> parts = {toJavaScript(env, static_cast<std::size_t>(outcome.kind)),
                                   toJavaScript(env, BigWord{outcome.word})};
  if (outcome.kind == Outcome::Kind::request) {
    for (const Word word : runtime().runs.requestArguments()) {
      parts.push_back(toJavaScript(env, BigWord{word}));
    }
  }
  return env.GetInstanceData<Napi::FunctionReference>()->Call(parts);
}

namespace exported {
namespace {

constexpr std::size_t DATA_ALIGNMENT = 16;

bool start() {
  if (theRuntime.has_value()) {
    return false;
  }
  theRuntime.emplace();
  return true;
}

BigWord loadLibrary(Range image) {
  loadLibraryImage(image);
  return {runtime().library.initialise.procedure()};
}

std::size_t intern(const std::u32string& name) { return runtime().symbols.intern(name); }

std::u32string_view symbolName(std::size_t symbol) {
  if (symbol >= runtime().symbols.count()) {
    throw std::out_of_range("no symbol has this number");
  }
  return runtime().symbols.nameOf(symbol);
}

Address allocateSlots(std::size_t count) {
  return runtime().arenas.slots.allocate(count * WORD_BYTES);
}

void freeSlots(Address address, std::size_t count) {
  runtime().arenas.slots.free(address, count * WORD_BYTES);
}

std::size_t dataBytes(std::size_t bytes) {
  return roundUp(std::max(bytes, DATA_ALIGNMENT), DATA_ALIGNMENT);
}

Address allocateData(std::size_t bytes) { return runtime().arenas.data.allocate(dataBytes(bytes)); }

void freeData(Address address, std::size_t bytes) {
  runtime().arenas.data.free(address, dataBytes(bytes));
}

BigWord read(Address address) { return {*wordsAt(address)}; }

void write(Address address, BigWord value) { *wordsAt(address) = value.word; }

Range view(Address address, std::size_t bytes) { return {address, address + bytes}; }

BigWord build(Range image) { return {buildDatum(image)}; }

std::u32string_view text(BigWord string) {
  if (tagOf(string.word) != TAG_OBJECT || lowByteOf(headerOf(string.word)) != HEADER_STRING) {
    throw std::invalid_argument("the value is not a string");
  }
  return textOf(string.word);
}

Address addressOfSymbol(const std::string& name) { return requireSymbol(name.c_str()); }

Address stubOf(std::size_t name, std::size_t stackWords) {
  return foreignStub(payloadWord(IMMEDIATE_SYMBOL, name), stackWords);
}

Outcome call(BigWord procedure, const std::vector<Word>& arguments) {
  return runtime().runs.call(procedure.word, arguments);
}

Outcome resume(BigWord reply) { return runtime().runs.resume(reply.word); }

void abandon() { runtime().runs.abandon(); }

std::vector<Address> frames(std::size_t limit) {
  const Context* context = runtime().runs.waitingContext();
  return context == nullptr ? std::vector<Address>()
                            : runtime().stack.returnAddresses(context, limit);
}

BigWord frameWord(std::size_t depth, std::size_t bytesBelow) {
  const Stack& stack = runtime().stack;
  Address frame = runtime().runs.waitingContext()->frame();
  for (std::size_t passed = 0; passed <= depth; passed++) {
    frame = stack.read(frame);
  }
  return {stack.read(frame - bytesBelow)};
}

std::vector<Address> interruptedFrames() { return runtime().runs.interruptedFrames(); }

Samples takeProfile() { return {stopProfile()}; }

void interrupt() { runtime().stackSpace.interrupt(); }

bool takeInterrupt() { return runtime().stackSpace.takeInterrupt(); }

Address interruptFlag() { return runtime().stackSpace.interruptFlag(); }

void collect() { runtime().collect(runtime().runs.waitingContext(), true, 0); }

std::vector<Address> reachableAddresses(bool withFrames) {
  return runtime().reachableAddresses(withFrames);
}

Outcome lastOutcome() { return runtime().runs.lastOutcome(); }

/// Bare, since a wrapper would cost as much as the call.
napi_value quickCall(napi_env, napi_callback_info) {
  callQuickly();
  return nullptr;
}

bool isWaiting() { return runtime().runs.waitingContext() != nullptr; }

HeapStatistics statistics() { return runtime().heap.statistics(); }

Limits defaultLimits() { return {Heap::defaultLimit(), StackSpace::DEFAULT_BYTES, 0}; }

Limits limits() {
  const Runtime& machine = runtime();
  return {machine.heap.limit(), machine.stackSpace.size(), machine.heap.stressInterval()};
}

void configure(std::size_t maxHeap, std::size_t maxStack, std::size_t collectEvery) {
  runtime().heap.configure(maxHeap, collectEvery);
  runtime().stackSpace.resize(maxStack);
}

/// A worker thread may be terminated in the middle of a run, and another may then take over.
void abandonAll() {
  while (theRuntime.has_value() && isWaiting()) {
    abandon();
  }
  disownQuickCalls();
  while (isStackGuardWatched()) {
    unwatchStackGuard();
  }
}

void setOutcomeMaker(const Napi::CallbackInfo& call) {
  call.Env().GetInstanceData<Napi::FunctionReference>()->Reset(call[0].As<Napi::Function>(), 1);
}

Napi::Object define(Napi::Env env, Napi::Object exports) {
  env.SetInstanceData(new Napi::FunctionReference);
  exports.Set("setOutcomeMaker", Napi::Function::New(env, setOutcomeMaker));
  env.AddCleanupHook(abandonAll);
  exports.Set("codeStart", Arenas::code().start);
  exports.Set("codeSize", Arenas::code().size());
  exportFunction(exports, "start", start);
  exportFunction(exports, "loadLibrary", loadLibrary);
  exportFunction(exports, "intern", intern);
  exportFunction(exports, "symbolName", symbolName);
  exportFunction(exports, "allocateSlots", allocateSlots);
  exportFunction(exports, "freeSlots", freeSlots);
  exportFunction(exports, "allocateData", allocateData);
  exportFunction(exports, "freeData", freeData);
  exportFunction(exports, "read", read);
  exportFunction(exports, "write", write);
  exportFunction(exports, "view", view);
  exportFunction(exports, "build", build);
  exportFunction(exports, "text", text);
  exportFunction(exports, "addressOf", addressOfSymbol);
  exportFunction(exports, "foreignStub", stubOf);
  exportFunction(exports, "call", call);
  exportFunction(exports, "resume", resume);
  exportFunction(exports, "abandon", abandon);
  exportFunction(exports, "frames", frames);
  exportFunction(exports, "frameWord", frameWord);
  exportFunction(exports, "interruptedFrames", interruptedFrames);
  exportFunction(exports, "startProfile", startProfile);
  exportFunction(exports, "stopProfile", takeProfile);
  exportFunction(exports, "interrupt", interrupt);
  exportFunction(exports, "takeInterrupt", takeInterrupt);
  exportFunction(exports, "setAlarm", setAlarm);
  exportFunction(exports, "cancelAlarm", cancelAlarm);
  exportFunction(exports, "watchInterrupts", watchInterrupts);
  exportFunction(exports, "unwatchInterrupts", unwatchInterrupts);
  exportFunction(exports, "watchStackGuard", watchStackGuard);
  exportFunction(exports, "unwatchStackGuard", unwatchStackGuard);
  exportFunction(exports, "interruptFlag", interruptFlag);
  exportFunction(exports, "collect", collect);
  exportFunction(exports, "reachableAddresses", reachableAddresses);
  exportFunction(exports, "lastOutcome", lastOutcome);
  exportFunction(exports, "quickCallCells", quickCallCells);
  napi_value bare = nullptr;
  napi_create_function(env, "quickCall", NAPI_AUTO_LENGTH, quickCall, nullptr, &bare);
  exports.Set("quickCall", bare);
  exportFunction(exports, "isWaiting", isWaiting);
  exportFunction(exports, "statistics", statistics);
  exportFunction(exports, "defaultLimits", defaultLimits);
  exportFunction(exports, "limits", limits);
  exportFunction(exports, "configure", configure);
  return exports;
}

}  // namespace

NODE_API_MODULE(runtime, define)

}  // namespace exported
}  // namespace splisp
