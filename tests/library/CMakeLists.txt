add_library(postpone_test_problem STATIC problem.cpp)
target_include_directories(postpone_test_problem PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(postpone_test_problem PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(postpone_test_problem PUBLIC postpone GTest::gtest)

postpone_add_test(library_test
  SOURCES
    ../ranking/ranking_test.cpp
    ../automatic/automatic_test.cpp
    ../automatic/declarations_test.cpp
    ../automatic/parts_test.cpp
    ../automatic/planning_test.cpp
    ../branching/brancher_test.cpp
    ../branching/subproblem_test.cpp
    ../heuristics/costs_test.cpp
    ../heuristics/ready_made_test.cpp
    ../learning/checker_test.cpp
    ../learning/courses_test.cpp
    ../learning/partial_formula_test.cpp
    ../learning/table_test.cpp
    ../search/bounds_test.cpp
    ../search/checkpoint_test.cpp
    ../search/complete_test.cpp
    ../search/depth_first_test.cpp
    ../search/extension_test.cpp
    ../search/invariant_test.cpp
    ../search/order_test.cpp
    ../search/threads_test.cpp
  LIBRARIES postpone_test_problem)
target_include_directories(library_test PRIVATE ${PROJECT_SOURCE_DIR}/src)

postpone_add_test(reading_test
  SOURCES
    ../learning/probing_test.cpp
    ../local/search_test.cpp
    ../reading/families_test.cpp
    ../reading/globals.cpp
    ../reading/inference_test.cpp
    ../reading/numbers.cpp
    ../reading/sets.cpp
    ../reading/solutions.cpp
    ../reading/tasks.cpp
    ../relaxation/postponing_test.cpp
    ../relaxation/rows_test.cpp
  LIBRARIES postpone)
target_include_directories(reading_test PRIVATE ${PROJECT_SOURCE_DIR}/src)

# Apart, because Gecode's driver library loads Qt.
postpone_add_test(meta_test
  SOURCES ../search/meta_test.cpp
  LIBRARIES postpone_test_problem Gecode::gecodedriver)

postpone_add_test(regions_test
  SOURCES ../search/regions_test.cpp
  LIBRARIES postpone_test_problem ${CMAKE_DL_LIBS})

postpone_add_test(comparison_test
  SOURCES
    ../comparison/compare_test.cpp
    ../comparison/statistics_test.cpp
    ../comparison/study_test.cpp
  LIBRARIES postpone_test_problem)
target_include_directories(comparison_test PRIVATE ${PROJECT_SOURCE_DIR}/src)
