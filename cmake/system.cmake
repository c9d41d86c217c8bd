# system.node: the few system calls that the compiler needs and Node lacks.
add_addon(system src/native/system/addon.cpp src/native/system/processes.cpp)
target_compile_options(system PRIVATE -O1)
