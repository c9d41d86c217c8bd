// Lets JavaScript recurse far deeper on the main thread. The compiler's stages recurse over the
// program, and V8's default of 1 MB is too little for what the language allows. Passing
// `--stack-size` would do, but any V8 flag makes Node discard its built-in code cache.
#include <dlfcn.h>
#include <node_api.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>

namespace {

constexpr rlim_t MIB = 1 << 20;
// Linux leaves at least 128 MiB free below the main stack, whatever its limit was at the start.
constexpr rlim_t WANTED_BYTES = 96 * MIB;

// Gives the size that the main stack may now grow to.
rlim_t growStack() {
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) != 0) return 0;
  if (limit.rlim_cur >= WANTED_BYTES) return WANTED_BYTES;
  const rlimit raised{std::min(WANTED_BYTES, limit.rlim_max), limit.rlim_max};
  return setrlimit(RLIMIT_STACK, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur;
}

// V8's two functions are found by name, since its headers would tie the addon to one Node version.
void setJavaScriptLimit(uintptr_t address) {
  void* getCurrent = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate10GetCurrentEv");
  void* setStackLimit = dlsym(RTLD_DEFAULT, "_ZN2v87Isolate13SetStackLimitEm");
  if (getCurrent == nullptr || setStackLimit == nullptr) return;
  void* isolate = reinterpret_cast<void* (*)()>(getCurrent)();
  reinterpret_cast<void (*)(void*, uintptr_t)>(setStackLimit)(isolate, address);
}

}  // namespace

NAPI_MODULE_INIT() {
  static_cast<void>(env);
  const bool onMainThread = syscall(SYS_gettid) == getpid();
  const rlim_t size = onMainThread ? growStack() : 0;
  // A third is left for what is already on the stack, and for native code called from deep down.
  const rlim_t share = size / 3 * 2;
  if (share > MIB) {
    setJavaScriptLimit(reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - share);
  }
  return exports;
}
