#include "jit.h"

#include <dlfcn.h>
#include <llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h>

#include "failure.h"
#include "platform/machine_code.h"
#include "target.h"

namespace splisp::bridge {
namespace {

namespace orc = llvm::orc;

// ORC keeps the names of removed symbols until it is asked to sweep them all.
constexpr Handle BODIES_BETWEEN_SWEEPS = 1024;

using versioned::addressOf;
using versioned::symbolAt;

void* openRuntime(const std::string& path) {
  void* runtime = dlopen(path.c_str(), RTLD_LAZY);
  if (runtime == nullptr) throw Failure(dlerror());
  return runtime;
}

// The runtime is another addon, so its functions are found by name.
void tellRuntime(void* runtime, const char* function, uint64_t anchor, const CallTable* table) {
  reinterpret_cast<decltype(&splisp_add_calls)>(dlsym(runtime, function))(anchor, table);
}

// Finds what no header defines in the runtime, or in the libraries that the runtime is linked to.
class RuntimeSymbols final : public orc::DefinitionGenerator {
 public:
  explicit RuntimeSymbols(void* runtime) : runtime_(runtime) {}

  llvm::Error tryToGenerate(orc::LookupState&, orc::LookupKind, orc::JITDylib& library,
                            orc::JITDylibLookupFlags, const orc::SymbolLookupSet& wanted) override {
    orc::SymbolMap found;
    for (const auto& [name, flags] : wanted) {
      const std::string text = (*name).str();
      void* address = dlsym(runtime_, text.c_str());
      if (address == nullptr) address = dlsym(RTLD_DEFAULT, text.c_str());
      if (address != nullptr) found[name] = symbolAt(reinterpret_cast<uint64_t>(address));
    }
    if (found.empty()) return llvm::Error::success();
    return library.define(orc::absoluteSymbols(std::move(found)));
  }

 private:
  void* runtime_;
};

std::unique_ptr<orc::LLJIT> createOrc(Range arena) {
  static auto* const memory = new CodeMemory(arena);
  orc::LLJITBuilder builder;
  versioned::leaveOutProcessSymbols(builder);
  return orThrow(
      builder
          .setJITTargetMachineBuilder(orc::JITTargetMachineBuilder(llvm::Triple(platform::TRIPLE)))
          .setDataLayout(dataLayout())
          .setPlatformSetUp(orc::setUpInactivePlatform)
          .setObjectLinkingLayerCreator([](orc::ExecutionSession& session, const auto&) {
            return std::make_unique<orc::ObjectLinkingLayer>(session, *memory);
          })
          .create());
}

// A session's symbols share one namespace, so a body's own get its handle as a suffix. That also
// keeps a function that a user named `memset` from catching the calls that LLVM invents.
void makePrivate(llvm::GlobalValue& global, Handle handle) {
  global.setName(global.getName().str() + "#" + std::to_string(handle));
}

std::vector<llvm::GlobalValue*> exposeOnly(llvm::Module& module, Handle handle,
                                           const std::vector<std::string>& names) {
  std::vector<llvm::GlobalValue*> entries;
  for (const std::string& name : names) {
    llvm::GlobalValue* entry = module.getNamedValue(name);
    if (entry == nullptr || entry->isDeclaration()) throw Failure("no entry is named " + name);
    entries.push_back(entry);
  }
  for (llvm::GlobalValue& global : module.global_values()) {
    if (global.isDeclaration()) continue;
    global.setLinkage(llvm::GlobalValue::InternalLinkage);
    makePrivate(global, handle);
  }
  for (llvm::GlobalValue* entry : entries) entry->setLinkage(llvm::GlobalValue::ExternalLinkage);
  return entries;
}

}  // namespace

Jit::Jit(Range arena, const std::string& runtimePath)
    : runtime_(openRuntime(runtimePath)), orc_(createOrc(arena)) {
  orc_->getMainJITDylib().addGenerator(std::make_unique<RuntimeSymbols>(runtime_));
  orc_->getExecutionSession().setErrorReporter(
      [this](llvm::Error error) { reported_ += llvm::toString(std::move(error)); });
}

Jit::~Jit() {
  for (const auto& [handle, body] : bodies_) forgetCalls(body);
}

void Jit::addHeader(llvm::Module& module, const std::vector<uint64_t>& addresses) {
  if (module.global_size() != addresses.size()) throw Failure("each global needs one address");
  orc::SymbolMap slots;
  for (const auto& [global, address] : llvm::zip(module.globals(), addresses)) {
    if (global.hasInitializer() && !llvm::isa<llvm::ConstantInt>(global.getInitializer())) {
      throw Failure("the header's " + global.getName().str() + " is not a word");
    }
    slots[orc_->getExecutionSession().intern(global.getName())] = symbolAt(address);
  }
  if (slots.empty()) return;
  orThrow(orc_->getMainJITDylib().define(orc::absoluteSymbols(std::move(slots))));

  for (const auto& [global, address] : llvm::zip(module.globals(), addresses)) {
    if (!global.hasInitializer()) continue;
    *reinterpret_cast<uint64_t*>(address) =
        llvm::cast<llvm::ConstantInt>(global.getInitializer())->getZExtValue();
  }
  // To print one global, LLVM looks at all of them, so they are printed together.
  std::string text;
  llvm::raw_string_ostream stream(text);
  module.print(stream, nullptr);
  headerText_ += text.substr(text.find("\n@") + 1);
}

LinkedBody Jit::addBody(llvm::Module& module, const BodyOptions& options) {
  Interface interface = prepare(module, options);
  return install(std::move(interface),
                 compile(module, options.optimise ? Tier::optimised : Tier::baseline));
}

Handle Jit::startBody(llvm::Module& module, std::unique_ptr<llvm::LLVMContext> context,
                      const BodyOptions& options) {
  Interface interface = prepare(module, options);
  const Handle handle = interface.handle;
  const Tier tier = options.optimise ? Tier::optimised : Tier::largeBaseline;
  started_.emplace(
      handle, Started{std::move(interface), compileInBackground(module, std::move(context), tier)});
  return handle;
}

bool Jit::isCompiled(Handle handle, std::chrono::milliseconds patience) const {
  const auto started = started_.find(handle);
  return started != started_.end() &&
         started->second.compiled.wait_for(patience) == std::future_status::ready;
}

LinkedBody Jit::finishBody(Handle handle) {
  auto started = started_.extract(handle);
  if (started.empty()) throw Failure("no body is being compiled as " + std::to_string(handle));
  return install(std::move(started.mapped().interface), started.mapped().compiled.get());
}

Jit::Interface Jit::prepare(llvm::Module& module, const BodyOptions& options) {
  orc::ExecutionSession& session = orc_->getExecutionSession();
  const Handle handle = nextHandle_++;
  if (handle % BODIES_BETWEEN_SWEEPS == 0) session.getSymbolStringPool()->clearDeadEntries();
  applyConventions(module);
  if (options.verify) verify(module);

  std::vector<orc::SymbolStringPtr> entries;
  for (const llvm::GlobalValue* entry : exposeOnly(module, handle, options.entries)) {
    entries.push_back(session.intern(entry->getName()));
  }
  orc::SymbolMap imports;
  for (const auto& [name, address] : options.imports) {
    llvm::GlobalValue* import = module.getNamedValue(name);
    if (import == nullptr || import->use_empty()) continue;
    makePrivate(*import, handle);
    imports[session.intern(import->getName())] = symbolAt(address);
  }

  return {handle, std::move(entries), std::move(imports)};
}

LinkedBody Jit::install(Interface interface, Compiled compiled) {
  auto& [handle, entries, imports] = interface;
  auto& [code, anchor] = compiled;

  Body body{orc_->getMainJITDylib().createResourceTracker(), 0, std::move(code.calls)};
  orc::SymbolLookupSet wanted(entries);
  wanted.removeDuplicates();
  orc::SymbolMap found = link(body.tracker, code.object, std::move(imports), std::move(wanted));
  if (body.hasCode()) {
    body.anchor = addressOf(found[orc_->getExecutionSession().intern(anchor)]);
    bodyByStart_.emplace(body.start(), handle);
  }
  if (body.hasCalls()) {
    bodyByFirstCall_.emplace(body.firstCall(), handle);
    tellRuntime(runtime_, "splisp_add_calls", body.anchor, body.calls.table());
    static const bool isProfiled = std::getenv("SPLISP_PERF_MAP") != nullptr;
    if (isProfiled) platform::nameToProfiler(code.object, anchor, body.anchor);
  }
  bodies_.emplace(handle, std::move(body));

  LinkedBody linked{handle, {}};
  for (const auto& entry : entries) linked.addresses.push_back(addressOf(found[entry]));
  return linked;
}

orc::SymbolMap Jit::link(orc::ResourceTrackerSP tracker, llvm::StringRef object,
                         orc::SymbolMap imports, orc::SymbolLookupSet entries) {
  orc::JITDylib& library = orc_->getMainJITDylib();
  reported_.clear();
  try {
    if (!imports.empty())
      orThrow(library.define(orc::absoluteSymbols(std::move(imports)), tracker));
    orThrow(orc_->addObjectFile(tracker, llvm::MemoryBuffer::getMemBufferCopy(object)));
    return orThrow(
        orc_->getExecutionSession().lookup(orc::makeJITDylibSearchOrder(&library), entries));
  } catch (const Failure& failure) {
    llvm::consumeError(tracker->remove());
    throw Failure(reported_.empty() ? failure.what() : reported_);
  }
}

void Jit::removeBody(Handle handle) {
  if (started_.erase(handle) != 0) return;
  auto removed = bodies_.extract(handle);
  if (removed.empty()) throw Failure("no body has the handle " + std::to_string(handle));
  const Body& body = removed.mapped();
  forgetCalls(body);
  orThrow(body.tracker->remove());
}

void Jit::forgetCalls(const Body& body) {
  if (body.hasCode()) bodyByStart_.erase(body.start());
  if (!body.hasCalls()) return;
  bodyByFirstCall_.erase(body.firstCall());
  tellRuntime(runtime_, "splisp_remove_calls", body.anchor, body.calls.table());
}

std::optional<FoundCode> Jit::callAt(uint64_t returnAddress) const {
  const auto after = bodyByFirstCall_.upper_bound(returnAddress);
  if (after == bodyByFirstCall_.begin()) return std::nullopt;
  const Handle handle = std::prev(after)->second;
  const Body& body = bodies_.at(handle);
  const CallTable& table = *body.calls.table();
  const CallTable::Call* call = table.find(static_cast<int64_t>(returnAddress - body.anchor));
  if (call == nullptr) return std::nullopt;
  return FoundCode{handle, body.calls.origins[call - table.begin()]};
}

std::optional<FoundCode> Jit::instructionAt(uint64_t address) const {
  const auto after = bodyByStart_.upper_bound(address);
  if (after == bodyByStart_.begin()) return std::nullopt;
  const Handle handle = std::prev(after)->second;
  const Body& body = bodies_.at(handle);
  const Sites* sites = body.calls.lines.find(static_cast<int64_t>(address - body.anchor));
  if (sites == nullptr) return std::nullopt;
  return FoundCode{handle, {*sites}};
}

}  // namespace splisp::bridge
