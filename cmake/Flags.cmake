# Compiler settings. They hold for this directory and those below it, so none of them reaches a
# project that uses the library. No -march: the build runs on any machine of its architecture.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# A fused multiply-add rounds differently, and would change TSPLIB distances that fall on a half.
add_compile_options(-ffp-contract=off)

if(BISECTOUR_STRICT)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                      -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual -Werror)
endif()

# Each folder as one file builds several times as fast from nothing. A build with the tests is
# likely to be edited, so there it is left to the presets or to -DCMAKE_UNITY_BUILD=ON.
if(NOT DEFINED CMAKE_UNITY_BUILD AND NOT BISECTOUR_TESTS)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
# In a unity build GCC takes each source file for a header, and warns of its file-local types.
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(-Wno-subobject-linkage)
endif()
