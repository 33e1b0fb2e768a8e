cmake_minimum_required(VERSION 3.22)
project(bisectour VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Exact parallel solver for the travelling salesman problem")

option(BISECTOUR_TESTS "Build the tests and benchmarks" OFF)
option(BISECTOUR_STRICT "Treat strict warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(BISECTOUR_STRICT)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                      -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual -Werror)
endif()

find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Clp REQUIRED IMPORTED_TARGET clp)
find_package(Boost REQUIRED COMPONENTS program_options)

set(library_folders model io bounds heuristics parallel bisection direct lp subsets solver)
list(TRANSFORM library_folders REPLACE ".+" "src/\\0/*.cpp")
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS ${library_folders})
add_library(bisectour STATIC ${library_sources})
add_library(bisectour::bisectour ALIAS bisectour)
target_compile_features(bisectour PUBLIC cxx_std_20)
target_include_directories(bisectour PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           PRIVATE src)
target_link_libraries(bisectour PRIVATE Threads::Threads TBB::tbb ZLIB::ZLIB PkgConfig::Clp)

# The library with its private headers, for the programs, tests and benchmarks.
add_library(bisectour_internal INTERFACE)
target_include_directories(bisectour_internal INTERFACE src)
target_link_libraries(bisectour_internal INTERFACE bisectour Threads::Threads)

if(EXISTS ${PROJECT_SOURCE_DIR}/src/cli/CMakeLists.txt)
  add_subdirectory(src/cli)
endif()
if(BISECTOUR_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
