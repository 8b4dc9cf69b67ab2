add_library(postpone_pls_solver STATIC
  beliefs.cpp
  candidates.cpp
  factor_graph.cpp
  fast_model.cpp
  filter.cpp
  messages.cpp
  mip.cpp
  paper_model.cpp
  propagator.cpp
  reinforce.cpp
  replicas.cpp
  solve.cpp
  subproblem.cpp
  tabu.cpp)
target_link_libraries(postpone_pls_solver PUBLIC postpone_driver PRIVATE postpone_coin)

# The sweeps are vectorised. A fused multiply-add would make one kernel round unlike the others.
set_source_files_properties(messages.cpp replicas.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-fopenmp-simd;-fno-trapping-math;-ffp-contract=off" SKIP_PRECOMPILE_HEADERS ON)
