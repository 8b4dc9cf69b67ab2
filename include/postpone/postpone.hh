/// \file
/// All of Postpone, but for the optional <postpone/mpi.hh>, <postpone/script.hh> and
/// <postpone/thread_regions.hh>.
#pragma once

#include <postpone/automatic.hh>
#include <postpone/branch.hh>
#include <postpone/choice.hh>
#include <postpone/compare.hh>
#include <postpone/costs.hh>
#include <postpone/discrepancy_bound.hh>
#include <postpone/engine.hh>
#include <postpone/exception.hh>
#include <postpone/heuristic.hh>
#include <postpone/options.hh>
#include <postpone/order.hh>
#include <postpone/profile.hh>
#include <postpone/ranking.hh>
#include <postpone/reading.hh>
#include <postpone/ready_made.hh>
#include <postpone/rebranch.hh>
#include <postpone/search.hh>
#include <postpone/subproblem.hh>
#include <postpone/tie_rule.hh>
