# What is specific to the operating system or the processor. Each addon links the parts that it uses.
set(SYSTEM_FOLDER src/native/platform/linux)
set(PROCESSOR_FOLDER src/native/platform/${CMAKE_SYSTEM_PROCESSOR})
file(GLOB PLATFORM_SOURCES CONFIGURE_DEPENDS ${SYSTEM_FOLDER}/*.cpp ${PROCESSOR_FOLDER}/*.cpp)
add_library(platform STATIC ${PLATFORM_SOURCES})
set_target_properties(platform PROPERTIES CXX_VISIBILITY_PRESET hidden)
target_include_directories(platform PUBLIC src/native ${ARTEFACTS})
target_compile_options(platform PRIVATE ${WARNINGS} -O2 -fno-omit-frame-pointer)
target_link_libraries(platform PUBLIC dl pthread)
