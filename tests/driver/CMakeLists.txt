find_package(nlohmann_json 3 REQUIRED)
postpone_add_test(long_run_test
  SOURCES comparison_test.cpp long_run_test.cpp
  LIBRARIES postpone_io nlohmann_json::nlohmann_json
  PROGRAMS postpone-tsp postpone-pls postpone-pls-gen)
target_compile_definitions(long_run_test PRIVATE $<$<BOOL:${POSTPONE_MPI}>:POSTPONE_HAS_MPI>)
