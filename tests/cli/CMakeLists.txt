# End-to-end tests: each file drives the built program as a user would.
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE _test "" name cli_${name})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT BISECTOUR=$<TARGET_FILE:bisectour_cli>)
endforeach()
set_tests_properties(cli_shared_data PROPERTIES LABELS release-only
                     SKIP_REGULAR_EXPRESSION "OK \\(skipped")

add_executable(cli_tests trials_test.cpp)
target_compile_options(cli_tests PRIVATE -O0)
target_link_libraries(cli_tests PRIVATE test_support bisectour_commands)
add_test(NAME cli COMMAND cli_tests)
