add_library(postpone_tsp_solver STATIC
  fast/edge_space.cpp
  fast/lessons.cpp
  fast/model.cpp
  fast/node_solver.cpp
  fast/root.cpp
  fast/solve.cpp
  fast/stored_root.cpp
  incumbent.cpp
  lp/clp_simplex.cpp
  paper/lagrangean.cpp
  paper/model.cpp
  root_progress.cpp
  solve.cpp
  subproblems/local.cpp
  subproblems/mip.cpp
  tour_space.cpp)
target_link_libraries(postpone_tsp_solver PUBLIC postpone_driver PRIVATE postpone_coin)
