cmake_minimum_required(VERSION 3.22)
project(example LANGUAGES CXX)

if(BISECTOUR_URL)  # a git URL: build the library as part of this project
  include(FetchContent)
  FetchContent_Declare(bisectour GIT_REPOSITORY ${BISECTOUR_URL} GIT_TAG main)
  FetchContent_MakeAvailable(bisectour)
else()             # an installed copy
  find_package(bisectour 1 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE bisectour::bisectour)
