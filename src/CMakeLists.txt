add_library(postpone
  ranking/dominance.cpp
  ranking/groups.cpp
  ranking/ranking.cpp
  ranking/tie_rules.cpp
  branching/best_solution.cpp
  branching/branch.cpp
  branching/choice_cost.cpp
  branching/profile.cpp
  branching/ranked_choice.cpp
  branching/space_heuristic.cpp
  branching/subproblem.cpp
  search/depth_first.cpp
  search/discrepancy_bound.cpp
  search/engine.cpp
  search/frontier.cpp
  search/memory_account.cpp
  search/meta_engine.cpp
  search/order.cpp
  search/path.cpp
  search/portfolio.cpp
  search/scheduler.cpp
  search/solutions.cpp
  search/storage/checkpoint.cpp
  search/storage/envelope.cpp
  search/storage/node_reader.cpp
  search/storage/nodes.cpp
  search/thread_pool.cpp
  search/tree_search.cpp
  search/worker.cpp
  heuristics/costs/assignment_bound.cpp
  heuristics/costs/constraints.cpp
  heuristics/costs/edge_lp.cpp
  heuristics/costs/held_karp.cpp
  heuristics/costs/light_circuit.cpp
  heuristics/costs/subtour_cuts.cpp
  heuristics/densities.cpp
  heuristics/near.cpp
  heuristics/occurrences.cpp
  heuristics/probing.cpp
  automatic/declared.cpp
  automatic/engine.cpp
  automatic/guide.cpp
  automatic/guided_brancher.cpp
  automatic/incumbent.cpp
  automatic/narrowing.cpp
  automatic/neighbourhoods.cpp
  automatic/objective_check.cpp
  automatic/received.cpp
  automatic/report.cpp
  automatic/searcher.cpp
  automatic/selection.cpp
  automatic/shares.cpp
  automatic/stock_branchers.cpp
  automatic/tactics.cpp
  automatic/thread_context.cpp
  automatic/tree.cpp
  automatic/watchdog.cpp
  automatic/whole_problem.cpp
  comparison/compare.cpp
  comparison/names.cpp)
postpone_export_library(postpone postpone)
target_compile_definitions(postpone PUBLIC POSTPONE_GECODE_VERSION=${gecode_version_number})
target_link_libraries(postpone PUBLIC
  Gecode::gecodeint Gecode::gecodesearch Gecode::gecodekernel Gecode::gecodesupport Threads::Threads)
# A model may use any part of Gecode, and should need no other target to link.
target_link_libraries(postpone INTERFACE
  $<TARGET_NAME_IF_EXISTS:Gecode::gecodedriver>
  $<TARGET_NAME_IF_EXISTS:Gecode::gecodeminimodel>
  $<TARGET_NAME_IF_EXISTS:Gecode::gecodefloat>
  $<TARGET_NAME_IF_EXISTS:Gecode::gecodeset>)

if(POSTPONE_MPI)
  add_subdirectory(mpi)
endif()
