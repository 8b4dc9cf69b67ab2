add_library(postpone_tsp_solver STATIC
  crew.cpp
  fast/edge_space.cpp
  fast/lessons.cpp
  fast/model.cpp
  fast/node_lp.cpp
  fast/reduced_problem.cpp
  fast/root.cpp
  fast/solve.cpp
  fast/stored_root.cpp
  fast/tour_finder.cpp
  incumbent.cpp
  lp/certificate.cpp
  lp/chunk.cpp
  lp/closed_walks.cpp
  lp/clp_simplex.cpp
  lp/combs.cpp
  lp/cut.cpp
  lp/cut_pool.cpp
  lp/domino_parity.cpp
  lp/dominoes.cpp
  lp/local_cuts.cpp
  lp/own_simplex.cpp
  lp/packing.cpp
  lp/planar.cpp
  lp/plane_support.cpp
  lp/prices.cpp
  lp/relaxation.cpp
  lp/root_lp.cpp
  lp/row.cpp
  lp/subtours.cpp
  lp/support.cpp
  lp/tighten.cpp
  lp/violated_cuts.cpp
  network.cpp
  paper/lagrangean.cpp
  paper/model.cpp
  root_progress.cpp
  simplex/dual_simplex.cpp
  simplex/elimination.cpp
  simplex/factor.cpp
  simplex/triangle.cpp
  solve.cpp
  subproblems/local.cpp
  subproblems/mip.cpp
  tour_space.cpp
  tours/construct.cpp
  tours/descent.cpp
  tours/local_search.cpp
  tours/neighbours.cpp)
target_link_libraries(postpone_tsp_solver PUBLIC postpone_driver PRIVATE postpone_coin)

# A pivot is mostly short loops, which gain from being vectorised and unrolled.
set_source_files_properties(simplex/dual_simplex.cpp simplex/factor.cpp simplex/triangle.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-funroll-loops;-fno-trapping-math" SKIP_PRECOMPILE_HEADERS ON)
