# runtime.node: the collector, stacks, numbers and the compiled standard library. It holds no LLVM.
file(GLOB_RECURSE RUNTIME_SOURCES CONFIGURE_DEPENDS
  src/native/runtime/*.cpp ${PROCESSOR_FOLDER}/*.S src/native/numbers/*.cpp src/native/regexp/*.cpp
  src/native/foreign/*.cpp)
file(GLOB LIBRARY_OBJECT CONFIGURE_DEPENDS ${ARTEFACTS}/library.o)
if(NOT RUNTIME_SOURCES)
  return()
endif()

add_addon(runtime ${RUNTIME_SOURCES} ${LIBRARY_OBJECT})
# Backtraces and continuations walk frame pointers through C++ frames too.
target_compile_options(runtime PRIVATE
  -O3 -fno-omit-frame-pointer -fno-semantic-interposition -fno-strict-aliasing -ffp-contract=off)
# PCRE2 is linked in and hidden: few machines have its 32-bit library, and no start waits to load it.
target_link_libraries(runtime PRIVATE gmp :libpcre2-32.a m dl pthread)
target_link_options(runtime PRIVATE LINKER:--exclude-libs,libpcre2-32.a)

if(SPLISP_UBSAN)
  target_compile_options(runtime PRIVATE -g -fsanitize=undefined -fno-sanitize-recover=all)
  target_link_options(runtime PRIVATE -fsanitize=undefined)
endif()
