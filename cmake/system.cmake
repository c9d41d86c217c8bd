# system.node: the few system calls that the compiler needs and Node lacks.
add_addon(system src/native/system/addon.cpp src/native/system/javascript.cpp src/native/system/stopping.cpp
  src/native/system/processes.cpp src/native/system/start.cpp src/native/system/utf8.cpp)
target_compile_options(system PRIVATE -O1)
set_source_files_properties(src/native/system/utf8.cpp PROPERTIES COMPILE_OPTIONS -O3)
