// An addon whose one export does nothing. It declares what it needs, so that it builds without
// Node's headers.
#include <stddef.h>

int napi_create_function(void* env, const char* name, size_t length,
                         void* (*function)(void*, void*), void* data, void** result);

static void* nothing(void* env, void* call) { return NULL; }

void* napi_register_module_v1(void* env, void* exports) {
  napi_create_function(env, "nothing", 7, nothing, NULL, &exports);
  return exports;
}
