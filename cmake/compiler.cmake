# compiler.node: the IR classes of llvm-bindings, the bridge, and one static LLVM for both.
function(llvm_config variable)
  execute_process(COMMAND ${LLVM_CONFIG} --link-static ${ARGN}
    OUTPUT_VARIABLE output OUTPUT_STRIP_TRAILING_WHITESPACE)
  separate_arguments(output UNIX_COMMAND "${output}")
  set(${variable} ${output} PARENT_SCOPE)
endfunction()
llvm_config(LLVM_INCLUDE --includedir)
llvm_config(LLVM_FOLDER --libdir)
llvm_config(LLVM_LIBRARIES --libfiles orcjit ipo vectorize nativecodegen)

# Of the system's libraries that LLVM names, only these serve the parts that are linked in. The
# library itself will do where its development package is missing.
llvm_config(LLVM_NEEDS --system-libs)
foreach(file libz.so.1 libzstd.so.1 libtinfo.so.6)
  string(REGEX REPLACE "^lib(.*)\\.so.*" "\\1" name ${file})
  if("${LLVM_NEEDS};" MATCHES "(-l|/lib)${name}[.;]")
    unset(found CACHE)
    find_library(found NAMES ${name} ${file} NAMES_PER_DIR HINTS ${LLVM_FOLDER} REQUIRED)
    list(APPEND LLVM_LIBRARIES ${found})
  endif()
endforeach()

file(GLOB BINDINGS_SOURCES
  ${LLVM_BINDINGS}/src/ADT/*.cpp ${LLVM_BINDINGS}/src/IR/*.cpp ${LLVM_BINDINGS}/src/Util/*.cpp)
add_library(bindings OBJECT ${BINDINGS_SOURCES})
target_compile_options(bindings PRIVATE
  -w -include ${PROJECT_SOURCE_DIR}/src/native/bridge/wrapper_pool.h)
target_compile_definitions(bindings PRIVATE
  SPLISP_IN_BINDINGS napi_wrap=splisp_pooled_wrap napi_unwrap=splisp_pooled_unwrap)

file(GLOB BRIDGE_SOURCES CONFIGURE_DEPENDS
  src/native/bridge/*.cpp ${SYSTEM_FOLDER}/llvm/*.cpp ${PROCESSOR_FOLDER}/llvm/*.cpp)
add_addon(compiler ${BRIDGE_SOURCES} $<TARGET_OBJECTS:bindings>)

# LLVM's headers take most of the compile time, so each target reads them once.
foreach(target bindings compiler)
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
    CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(${target} SYSTEM PRIVATE ${LLVM_INCLUDE} ${LLVM_BINDINGS}/include)
  target_compile_definitions(${target} PRIVATE NDEBUG)
  target_compile_options(${target} PRIVATE -O1 -ffunction-sections -fdata-sections)
endforeach()

target_link_libraries(compiler PRIVATE ${LLVM_LIBRARIES})
target_link_options(compiler PRIVATE LINKER:--gc-sections,--exclude-libs,ALL,--wrap=__cxa_atexit)
