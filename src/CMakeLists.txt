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
  formula/graph.cpp
  formula/stages.cpp
  formula/tables.cpp
  reading/branchers.cpp
  reading/catalogue.cpp
  reading/member_view.cpp
  reading/numbering.cpp
  reading/propagators.cpp
  reading/reader.cpp
  reading/report.cpp
  simplex/dual_simplex.cpp
  simplex/elimination.cpp
  simplex/factor.cpp
  simplex/triangle.cpp
  relaxation/subtours.cpp
  relaxation/builder.cpp
  relaxation/certificate.cpp
  relaxation/clique_cuts.cpp
  relaxation/counting.cpp
  relaxation/extension.cpp
  relaxation/global_cuts.cpp
  relaxation/implications.cpp
  relaxation/knapsack.cpp
  relaxation/knapsack_cuts.cpp
  relaxation/logic.cpp
  relaxation/lp.cpp
  relaxation/numbers.cpp
  relaxation/path_cuts.cpp
  relaxation/permutations.cpp
  relaxation/presolve.cpp
  relaxation/relaxation.cpp
  relaxation/root.cpp
  relaxation/scheduling.cpp
  relaxation/sets.cpp
  learning/activity.cpp
  learning/analysis.cpp
  learning/arithmetic.cpp
  learning/checker.cpp
  learning/circuit.cpp
  learning/clauses.cpp
  learning/cores.cpp
  learning/counting.cpp
  learning/distinct.cpp
  learning/edge_finding.cpp
  learning/encoder.cpp
  learning/exchange.cpp
  learning/extension.cpp
  learning/learner.cpp
  learning/linear_bound.cpp
  learning/logic.cpp
  learning/lookahead.cpp
  learning/model_order.cpp
  learning/numbers.cpp
  learning/orderings.cpp
  learning/pairs.cpp
  learning/partial_order.cpp
  learning/penalties.cpp
  learning/permutations.cpp
  learning/probing.cpp
  learning/relations.cpp
  learning/scheduling.cpp
  learning/sets.cpp
  learning/solver.cpp
  learning/store.cpp
  learning/sums.cpp
  learning/table.cpp
  learning/timetable.cpp
  learning/translator.cpp
  learning/variables.cpp
  local/builder.cpp
  local/counting.cpp
  local/globals.cpp
  local/network.cpp
  local/numbers.cpp
  local/search.cpp
  local/state.cpp
  local/tours.cpp
  heuristics/costs/assignment_bound.cpp
  heuristics/costs/constraints.cpp
  heuristics/costs/circuit_lp.cpp
  heuristics/costs/held_karp.cpp
  heuristics/costs/lagrangean.cpp
  heuristics/costs/light_circuit.cpp
  heuristics/densities.cpp
  heuristics/near.cpp
  heuristics/occurrences.cpp
  heuristics/probing.cpp
  heuristics/reduced_costs.cpp
  automatic/declared.cpp
  automatic/engine.cpp
  automatic/expansion.cpp
  automatic/goals.cpp
  automatic/guide.cpp
  automatic/guided_brancher.cpp
  automatic/incumbent.cpp
  automatic/inference.cpp
  automatic/local_part.cpp
  automatic/objective_check.cpp
  automatic/objective_costs.cpp
  automatic/parts.cpp
  automatic/prices.cpp
  automatic/received.cpp
  automatic/report.cpp
  automatic/rule_brancher.cpp
  automatic/rules.cpp
  automatic/searcher.cpp
  automatic/shares.cpp
  automatic/tactics.cpp
  automatic/thread_context.cpp
  automatic/tree.cpp
  automatic/watchdog.cpp
  automatic/whole_problem.cpp
  automatic/learner/core_runs.cpp
  automatic/learner/induced.cpp
  automatic/learner/learning_part.cpp
  automatic/learner/plain_runs.cpp
  automatic/learner/refusal.cpp
  automatic/learner/relaxed_runs.cpp
  automatic/learner/repair_runs.cpp
  automatic/learner/runs.cpp
  automatic/learner/shared_lp.cpp
  automatic/learner/thread_learner.cpp
  automatic/learner/waves.cpp
  automatic/neighbourhoods/by_gecode.cpp
  automatic/neighbourhoods/by_learner.cpp
  automatic/neighbourhoods/narrowing.cpp
  automatic/neighbourhoods/selection.cpp
  automatic/neighbourhoods/walk.cpp
  comparison/any_engine.cpp
  comparison/compare.cpp
  comparison/interrupt.cpp
  comparison/model_study.cpp
  comparison/names.cpp
  comparison/plot/axis.cpp
  comparison/plot/line_chart.cpp
  comparison/plot/svg.cpp
  comparison/remarks.cpp
  comparison/runs_table.cpp
  comparison/statistics.cpp
  comparison/study.cpp
  comparison/study_plot.cpp
  comparison/summary_table.cpp
  comparison/table.cpp)
postpone_export_library(postpone postpone)
target_compile_definitions(postpone PUBLIC POSTPONE_GECODE_VERSION=${gecode_version_number})
add_subdirectory(relaxation/tours)

# A pivot is mostly short loops, which gain from being vectorised and unrolled.
set_source_files_properties(simplex/dual_simplex.cpp simplex/factor.cpp simplex/triangle.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-funroll-loops;-fno-trapping-math" SKIP_PRECOMPILE_HEADERS ON)

# Gecode's propagators keep their fields to themselves, and a release may change what they mean. So
# they are read without access control, and only in the releases on which tests/reading has passed.
set(reads_gecode 0)
if(gecode_version_number MATCHES "^(600200|600400)$" AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang"
    AND NOT MSVC)
  set(reads_gecode 1)
  set(families arithmetic counting elements logic packing permutations recorders relations
    scheduling sums tables)
  if(TARGET Gecode::gecodeset)
    list(APPEND families members set_channels set_relations)
  endif()
  list(TRANSFORM families REPLACE "(.+)" "reading/gecode/\\1.cpp")
  target_sources(postpone PRIVATE ${families})
  set(options -fno-access-control -fno-inline-functions)
  # A template in Gecode 6.2.0's set/int.hh, which is never used, assigns to a constant.
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    list(APPEND options -fdelayed-template-parsing)
    set_source_files_properties(${families} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
  endif()
  set_source_files_properties(${families} PROPERTIES COMPILE_OPTIONS "${options}")
endif()
target_compile_definitions(postpone PRIVATE POSTPONE_READS_GECODE=${reads_gecode})

target_link_libraries(postpone PUBLIC $<TARGET_NAME_IF_EXISTS:Gecode::gecodeset>
  Gecode::gecodeint Gecode::gecodesearch Gecode::gecodekernel Gecode::gecodesupport Threads::Threads)
# A model may use any part of Gecode, and should need no other target to link.
target_link_libraries(postpone INTERFACE
  $<TARGET_NAME_IF_EXISTS:Gecode::gecodedriver>
  $<TARGET_NAME_IF_EXISTS:Gecode::gecodeminimodel>
  $<TARGET_NAME_IF_EXISTS:Gecode::gecodefloat>)

if(POSTPONE_MPI)
  add_subdirectory(mpi)
endif()
