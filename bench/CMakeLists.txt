foreach(program project_scaling replay_programs small_instances)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE bisectour_internal Boost::program_options)
endforeach()
