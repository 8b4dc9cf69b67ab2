# Gecode's own examples, each with only the name of its engine changed. They are built on demand,
# from where Debian's libgecode-doc has put them.
set(POSTPONE_GECODE_EXAMPLES /usr/share/doc/libgecode-doc/examples CACHE PATH
  "The examples of Gecode that the benchmark runs")

add_library(bench_engine STATIC EXCLUDE_FROM_ALL engine.cpp)
target_link_libraries(bench_engine PUBLIC postpone)
target_precompile_headers(bench_engine PRIVATE engine.hh)
add_custom_target(bench-examples)

file(GLOB files LIST_DIRECTORIES false
  ${POSTPONE_GECODE_EXAMPLES}/*.[ch]* ${POSTPONE_GECODE_EXAMPLES}/examples/*)
foreach(file IN LISTS files)
  execute_process(COMMAND gzip --decompress --force --stdout ${file} OUTPUT_VARIABLE text)
  string(REGEX REPLACE "^.*/|\\.gz$" "" name ${file})
  string(REGEX REPLACE "(run<[A-Za-z]+, *)(DFS|BAB)" "\\1postpone::bench::\\2" changed "${text}")
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/examples/${name})
  file(WRITE ${copy}.new "${changed}")
  file(COPY_FILE ${copy}.new ${copy} ONLY_IF_DIFFERENT)
  if(name MATCHES "^(.*)\\.cpp$" AND NOT changed STREQUAL text AND NOT text MATCHES "FloatVar")
    string(REGEX REPLACE "\\.cpp$" "" target example-of-gecode-${name})
    add_executable(${target} EXCLUDE_FROM_ALL ${copy})
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/gecode)
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
    target_compile_options(${target} PRIVATE -w)
    target_link_libraries(${target} PRIVATE bench_engine)
    target_precompile_headers(${target} REUSE_FROM bench_engine)
    add_dependencies(bench-examples ${target})
  endif()
endforeach()
