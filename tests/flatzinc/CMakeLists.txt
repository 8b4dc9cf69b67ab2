find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

add_executable(list-by-learning list_by_learning.cpp)
set_target_properties(list-by-learning PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests DISABLE_PRECOMPILE_HEADERS ON)
target_link_libraries(list-by-learning PRIVATE postpone_flatzinc)

# Each suite drives the real `minizinc`, and is skipped without it.
foreach(suite IN ITEMS
    annotations automatic cases comparison constraints examples floats globals large learning memory models
    planning protocol rankings threads)
  add_test(NAME minizinc.${suite}
    COMMAND Python3::Interpreter -B -m unittest --verbose test_${suite}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(minizinc.${suite} PROPERTIES
    ENVIRONMENT "POSTPONE_BUILD_DIR=${PROJECT_BINARY_DIR}"
    SKIP_REGULAR_EXPRESSION "minizinc is not installed"
    TIMEOUT 300)
endforeach()
