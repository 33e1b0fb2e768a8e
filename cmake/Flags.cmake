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

# In a unity build GCC takes each source file for a header, and warns of its file-local types.
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(-Wno-subobject-linkage)
endif()
