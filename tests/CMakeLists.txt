find_package(Catch2 REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC bisectour_internal Catch2::Catch2 TBB::tbb ZLIB::ZLIB)
target_compile_definitions(test_support PUBLIC BISECTOUR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimising assertion macros costs far more time to build than it saves to run.
set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)

# One program for each folder of src/.
foreach(folder model io bounds heuristics parallel bisection direct lp subsets solver)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(sources)
    add_executable(${folder}_tests ${sources})
    target_compile_options(${folder}_tests PRIVATE -O0)
    target_link_libraries(${folder}_tests PRIVATE test_support)
    add_test(NAME ${folder} COMMAND ${folder}_tests)
  endif()
endforeach()
