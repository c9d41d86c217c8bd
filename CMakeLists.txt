# The native addons. scripts/build/ drives this file and supplies the paths below.
cmake_minimum_required(VERSION 3.18)
project(splisp CXX ASM)

set(NODE_INCLUDE "" CACHE PATH "The folder that holds node_api.h")
set(ADDON_API "" CACHE PATH "The node-addon-api package")
set(LLVM_BINDINGS "" CACHE PATH "The llvm-bindings package")
set(LLVM_CONFIG "" CACHE FILEPATH "The llvm-config of LLVM 14 or 19")
option(SPLISP_WERROR "Treat warnings as errors" OFF)
option(SPLISP_UBSAN "Build the runtime with the undefined-behaviour sanitiser" OFF)

set(ARTEFACTS ${PROJECT_SOURCE_DIR}/build)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

set(WARNINGS -Wall -Wextra $<$<BOOL:${SPLISP_WERROR}>:-Werror>)
add_compile_definitions(NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
include_directories(SYSTEM ${NODE_INCLUDE} ${ADDON_API})

# Where the linker and libc know them, packed relocations shorten every start.
include(CheckLinkerFlag)
check_linker_flag(CXX "LINKER:--fatal-warnings,-z,pack-relative-relocs" PACKS_RELOCATIONS)

function(add_addon name)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES
    PREFIX "" SUFFIX .node LIBRARY_OUTPUT_DIRECTORY ${ARTEFACTS})
  target_compile_options(${name} PRIVATE ${WARNINGS})
  target_link_libraries(${name} PRIVATE platform)
  # An addon keeps its state when the worker thread that loaded it ends.
  target_link_options(${name} PRIVATE LINKER:-Bsymbolic,--as-needed,-z,noexecstack,-z,nodelete
    $<$<BOOL:${PACKS_RELOCATIONS}>:LINKER:-z,pack-relative-relocs>)
endfunction()

foreach(part platform system compiler runtime)
  include(cmake/${part}.cmake)
endforeach()
