# The man page and the bash completion, written from the tables of commands and options.
add_executable(write_manual main.cpp completion.cpp man_page.cpp)
target_link_libraries(write_manual PRIVATE bisectour_commands)
target_compile_options(write_manual PRIVATE -O0)
set_target_properties(write_manual PROPERTIES UNITY_BUILD ON)

set(man_page ${PROJECT_BINARY_DIR}/bisectour.1)
set(completion ${PROJECT_BINARY_DIR}/bisectour.bash)
add_custom_command(OUTPUT ${man_page} ${completion} DEPENDS write_manual
                   COMMAND write_manual ${man_page} ${completion}
                   COMMENT "Writing the man page and the bash completion")
add_custom_target(bisectour_manual ALL DEPENDS ${man_page} ${completion})

if(BISECTOUR_INSTALL)
  install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${completion} RENAME bisectour
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
