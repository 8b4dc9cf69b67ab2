find_package(nlohmann_json 3 REQUIRED)
postpone_add_test(tsp_program_test
  SOURCES exhaustive_test.cpp offsets_test.cpp program_test.cpp routes_test.cpp
  LIBRARIES postpone_tsp_program nlohmann_json::nlohmann_json
  PROGRAMS postpone-tsp)
