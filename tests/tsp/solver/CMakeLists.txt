postpone_add_test(tsp_solver_test
  SOURCES branch_and_cut_test.cpp domino_test.cpp local_cuts_test.cpp parts_test.cpp planar_test.cpp
    propagators_test.cpp ranks_test.cpp search_test.cpp simplex_test.cpp solve_test.cpp
    subtours_test.cpp threads_test.cpp
  LIBRARIES postpone_tsp_solver postpone_tsp_io)
