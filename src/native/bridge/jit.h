// One session's header and body modules, on ORC.
#pragma once

#include <llvm/ExecutionEngine/Orc/LLJIT.h>

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "code_memory.h"
#include "compilation.h"
#include "sites.h"

namespace splisp::bridge {

using Handle = uint32_t;

struct BodyOptions {
  bool optimise;
  bool verify;
  std::vector<std::pair<std::string, uint64_t>> imports;
  std::vector<std::string> entries;
};

struct LinkedBody {
  Handle handle;
  std::vector<uint64_t> addresses;
};

struct FoundCode {
  Handle handle;
  Origin origin;
};

class Jit {
 public:
  Jit(Range arena, const std::string& runtimePath);
  ~Jit();

  void addHeader(llvm::Module& module, const std::vector<uint64_t>& addresses);
  const std::string& headerText() const { return headerText_; }
  LinkedBody addBody(llvm::Module& module, const BodyOptions& options);
  Handle startBody(llvm::Module& module, std::unique_ptr<llvm::LLVMContext> context,
                   const BodyOptions& options);
  bool isCompiled(Handle handle, std::chrono::milliseconds patience) const;
  LinkedBody finishBody(Handle handle);
  void removeBody(Handle handle);
  std::optional<FoundCode> callAt(uint64_t returnAddress) const;
  std::optional<FoundCode> instructionAt(uint64_t address) const;

 private:
  struct Body {
    llvm::orc::ResourceTrackerSP tracker;
    uint64_t anchor = 0;
    Calls calls;

    bool hasCalls() const { return !calls.origins.empty(); }
    bool hasCode() const { return !calls.lines.offsets.empty(); }
    uint64_t start() const { return anchor + calls.lines.offsets.front(); }
    uint64_t firstCall() const { return anchor + calls.table()->begin()->offset; }
  };

  // What linking needs to know of a module, which may be freed by then.
  struct Interface {
    Handle handle;
    std::vector<llvm::orc::SymbolStringPtr> entries;
    llvm::orc::SymbolMap imports;
  };

  struct Started {
    Interface interface;
    std::future<Compiled> compiled;
  };

  Interface prepare(llvm::Module& module, const BodyOptions& options);
  LinkedBody install(Interface interface, Compiled compiled);
  llvm::orc::SymbolMap link(llvm::orc::ResourceTrackerSP tracker, llvm::StringRef object,
                            llvm::orc::SymbolMap imports, llvm::orc::SymbolLookupSet entries);

  void forgetCalls(const Body& body);

  void* const runtime_;
  // The causes of a failed link, which ORC reports apart from the failure itself.
  std::string reported_;
  std::unique_ptr<llvm::orc::LLJIT> orc_;
  std::string headerText_;
  Handle nextHandle_ = 1;
  std::unordered_map<Handle, Started> started_;
  std::unordered_map<Handle, Body> bodies_;
  std::map<uint64_t, Handle> bodyByFirstCall_;
  std::map<uint64_t, Handle> bodyByStart_;
};

}  // namespace splisp::bridge
