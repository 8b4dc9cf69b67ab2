add_library(postpone_flatzinc STATIC
  annotations.cpp core.cpp deadline.cpp decisions.cpp default_search.cpp flags.cpp goals.cpp
  meanings.cpp model.cpp problem.cpp proof.cpp ranking.cpp reach.cpp reach_rules.cpp ready_made.cpp recorder.cpp
  report.cpp selections.cpp solve.cpp source.cpp tokens.cpp warm_start.cpp
  comparison/child.cpp comparison/comparison.cpp comparison/transcript.cpp
  floats/function.cpp floats/relation.cpp floats/system.cpp
  constraints/builtins.cpp constraints/counting.cpp constraints/extension.cpp
  constraints/floats.cpp constraints/large_numbers.cpp constraints/permutations.cpp
  constraints/registry.cpp constraints/rules.cpp constraints/scheduling.cpp constraints/sets.cpp
  constraints/sparse_table.cpp)
target_include_directories(postpone_flatzinc PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(postpone_flatzinc PUBLIC POSTPONE_RELEASE="${PROJECT_VERSION}")
target_link_libraries(postpone_flatzinc PUBLIC postpone Gecode::gecodeflatzinc)

postpone_add_program(fzn-postpone SOURCES main.cpp LIBRARIES postpone_flatzinc)

# The solver configurations list the flags that the program itself describes. The installed one has
# paths relative to itself, so the install can be moved.
function(postpone_solver_configuration file executable mznlib)
  add_custom_command(OUTPUT ${file}
    COMMAND ${CMAKE_COMMAND} -Dsolver=$<TARGET_FILE:fzn-postpone> -Dversion=${PROJECT_VERSION}
      -Dexecutable=${executable} -Dmznlib=${mznlib} -Doutput=${file}
      -P ${CMAKE_CURRENT_SOURCE_DIR}/write_configuration.cmake
    DEPENDS fzn-postpone postpone.msc.in write_configuration.cmake
    VERBATIM)
endfunction()

set(in_build_tree ${PROJECT_BINARY_DIR}/share/minizinc/solvers/postpone.msc)
set(to_install ${CMAKE_CURRENT_BINARY_DIR}/postpone.msc)
file(RELATIVE_PATH installed_executable
  ${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers ${CMAKE_INSTALL_FULL_BINDIR}/fzn-postpone)
postpone_solver_configuration(${in_build_tree}
  $<TARGET_FILE:fzn-postpone> ${CMAKE_CURRENT_SOURCE_DIR}/mznlib)
postpone_solver_configuration(${to_install} ${installed_executable} ../postpone)
add_custom_target(minizinc-solver ALL DEPENDS ${in_build_tree} ${to_install})

install(FILES ${to_install} DESTINATION ${CMAKE_INSTALL_DATADIR}/minizinc/solvers)
install(DIRECTORY mznlib/ DESTINATION ${CMAKE_INSTALL_DATADIR}/minizinc/postpone)
