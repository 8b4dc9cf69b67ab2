% Search annotations that branch on whole groups of tied values (van Hoeve and Milano, "Postponing
% Branching Decisions", 2004).
%
% A rank table has the index sets of the variables and then one for the values: rank[i, v] for x[i],
% or rank[i, j, v] for x[i, j]. A table rank[v] serves all variables alike.

include "postpone_costs.mzn";

/** The \a rules hold. If there is then no solution, the solver names a minimal set of them that
    clash, by their indices. */
predicate postpone_assume(array[int] of var bool: rules) =
  if length(rules) = 0 then true else postpone_rules(rules, min(index_set(rules))) endif;
predicate postpone_rules(array[int] of var bool: rules, int: first_index);

/** Partitioning: each variable is branched at most once, with one alternative for each group of
    values that tie in \a rank, the lowest first. What is then left of \a x is labelled depth-first
    and costs no discrepancy. */
annotation postpone_search(array[int] of var int: x, ann: select, array[int, int] of float: rank) =
  postpone_search(x, select, postpone_lowest(rank));
annotation postpone_search(array[int] of var int: x, ann: select, array[int] of float: rank) =
  postpone_search(x, select, postpone_lowest(rank));
annotation postpone_search(
  array[int, int] of var int: x, ann: select, array[int, int, int] of float: rank) =
  postpone_search(x, select, postpone_lowest(rank));
annotation postpone_search(array[int, int] of var int: x, ann: select, array[int] of float: rank) =
  postpone_search(x, select, postpone_lowest(rank));

/** Partitioning, where ranks within the fraction \a tolerance of the best one left tie with it. */
annotation postpone_search(
  array[int] of var int: x, ann: select, array[int, int] of float: rank, float: tolerance) =
  postpone_search(x, select, postpone_within(postpone_lowest(rank), tolerance));
annotation postpone_search(
  array[int] of var int: x, ann: select, array[int] of float: rank, float: tolerance) =
  postpone_search(x, select, postpone_within(postpone_lowest(rank), tolerance));
annotation postpone_search(
  array[int, int] of var int: x, ann: select, array[int, int, int] of float: rank, float: tolerance) =
  postpone_search(x, select, postpone_within(postpone_lowest(rank), tolerance));
annotation postpone_search(
  array[int, int] of var int: x, ann: select, array[int] of float: rank, float: tolerance) =
  postpone_search(x, select, postpone_within(postpone_lowest(rank), tolerance));

/** Partitioning by a \a ranking that is built from the annotations below. */
annotation postpone_search(array[int] of var int: x, ann: select, ann: ranking) =
  fzn_postpone_search(array1d(x), postpone_shape(x), select, ranking);
annotation postpone_search(array[int, int] of var int: x, ann: select, ann: ranking) =
  fzn_postpone_search(array1d(x), postpone_shape(x), select, ranking);

/** Labelling: one alternative for each value, the lowest \a rank first. */
annotation postpone_label(array[int] of var int: x, ann: select, array[int, int] of float: rank) =
  postpone_label(x, select, postpone_lowest(rank));
annotation postpone_label(array[int] of var int: x, ann: select, array[int] of float: rank) =
  postpone_label(x, select, postpone_lowest(rank));
annotation postpone_label(
  array[int, int] of var int: x, ann: select, array[int, int, int] of float: rank) =
  postpone_label(x, select, postpone_lowest(rank));
annotation postpone_label(array[int, int] of var int: x, ann: select, array[int] of float: rank) =
  postpone_label(x, select, postpone_lowest(rank));

/** Labelling in the order of \a ranking. */
annotation postpone_label(array[int] of var int: x, ann: select, ann: ranking) =
  fzn_postpone_label(array1d(x), postpone_shape(x), select, ranking);
annotation postpone_label(array[int, int] of var int: x, ann: select, ann: ranking) =
  fzn_postpone_label(array1d(x), postpone_shape(x), select, ranking);

/** A variable selection: at random, by the seed of -r. */
annotation postpone_random_order;

/** The lowest \a rank is best. */
annotation postpone_lowest(array[int] of float: rank) =
  fzn_postpone_lowest(postpone_shape(rank), postpone_ranks(array1d(rank)));
annotation postpone_lowest(array[int, int] of float: rank) =
  fzn_postpone_lowest(postpone_shape(rank), postpone_ranks(array1d(rank)));
annotation postpone_lowest(array[int, int, int] of float: rank) =
  fzn_postpone_lowest(postpone_shape(rank), postpone_ranks(array1d(rank)));

/** The highest \a rank is best. */
annotation postpone_highest(array[int] of float: rank) =
  fzn_postpone_highest(postpone_shape(rank), postpone_ranks(array1d(rank)));
annotation postpone_highest(array[int, int] of float: rank) =
  fzn_postpone_highest(postpone_shape(rank), postpone_ranks(array1d(rank)));
annotation postpone_highest(array[int, int, int] of float: rank) =
  fzn_postpone_highest(postpone_shape(rank), postpone_ranks(array1d(rank)));

/** The lowest reduced cost in the model's postpone_circuit and postpone_assignment is best.
    Without those, it is that in the linear relaxation of the whole model. */
annotation postpone_reduced_costs;

/** Best is the value that most of the search's variables, or of \a x, have already. */
annotation postpone_occurrences;
annotation postpone_occurrences(array[int] of var int: x) = fzn_postpone_occurrences(x);
annotation postpone_occurrences(array[int, int] of var int: x) =
  fzn_postpone_occurrences(array1d(x));

/** Best is the value that the model's all_different constraints make most likely. */
annotation postpone_densities;

/** Best is the value that shrinks the domains of the search's variables, or of \a x, least. */
annotation postpone_impacts;
annotation postpone_impacts(array[int] of var int: x) = fzn_postpone_impacts(x);
annotation postpone_impacts(array[int, int] of var int: x) = fzn_postpone_impacts(array1d(x));

/** Best is the value that leaves the best bound on the objective, or on \a total. That is the upper
    bound in a model that maximises, and else the lower one. */
annotation postpone_objective_bound;
annotation postpone_objective_bound(var int: total) = fzn_postpone_objective_bound(total);

/** Best is the value nearest to that in the best solution so far, or in \a values. */
annotation postpone_near;
annotation postpone_near(array[int] of int: values) = fzn_postpone_near(values);
annotation postpone_near(array[int, int] of int: values) = fzn_postpone_near(array1d(values));

/** Partitioning takes the default precautions, or those that are given. The six rankings above take
    the default ones anyway. */
annotation postpone_safe(ann: ranking);
annotation postpone_safe(ann: ranking, int: fail_share, bool: keep_best, int: patience);

/** Partitioning takes no precautions. */
annotation postpone_plain(ann: ranking);

/** A group is the best value left, and all within \a fraction of its rank's magnitude. */
annotation postpone_within(ann: ranking, float: fraction);

/** A group is the best value left, and all within \a distance of its rank. */
annotation postpone_within_absolute(ann: ranking, float: distance);

/** Two groups: the best \a share of the domain, never cutting through equal ranks, and the rest. */
annotation postpone_top(ann: ranking, float: share);

/** The groups of the tie rule that has this \a name, as the programs' flag --ties takes it. */
annotation postpone_ties(ann: ranking, string: name, float: value);

/** The ranks are additive costs, which best-first search charges in place of discrepancies. */
annotation postpone_as_costs(ann: ranking);

/** The groups of the first part, each split by the second, and so on. */
annotation postpone_lexicographic(array[int] of ann: parts);

/** The lowest weighted sum of the parts' ranks is best. */
annotation postpone_weighted(array[int] of float: weights, array[int] of ann: parts);

/** A group is the values left that no other beats on every part. */
annotation postpone_multi_criteria(array[int] of ann: parts);

/** A group is the values left that no other dominates: no worse on all parts, better on one. */
annotation postpone_pareto(array[int] of ann: parts);

% What fzn-postpone reads. FlatZinc's arrays are flat, so each comes with its shape: the first and
% the last index of each dimension in turn.

annotation fzn_postpone_search(
  array[int] of var int: x, array[int] of int: shape, ann: select, ann: ranking);
annotation fzn_postpone_label(
  array[int] of var int: x, array[int] of int: shape, ann: select, ann: ranking);
annotation fzn_postpone_occurrences(array[int] of var int: x);
annotation fzn_postpone_impacts(array[int] of var int: x);
annotation fzn_postpone_objective_bound(var int: total);
annotation fzn_postpone_near(array[int] of int: values);
annotation fzn_postpone_lowest(array[int] of int: shape, array[int] of float: rank);
annotation fzn_postpone_highest(array[int] of int: shape, array[int] of float: rank);

function array[int] of int: postpone_ends(set of int: indices) =
  if card(indices) = 0 then [1, 0] else [min(indices), max(indices)] endif;

function array[int] of int: postpone_shape(array[int] of var $T: a) = postpone_ends(index_set(a));

function array[int] of int: postpone_shape(array[int, int] of var $T: a) =
  postpone_ends(index_set_1of2(a)) ++ postpone_ends(index_set_2of2(a));

function array[int] of int: postpone_shape(array[int, int, int] of var $T: a) =
  postpone_ends(index_set_1of3(a)) ++ postpone_ends(index_set_2of3(a)) ++
  postpone_ends(index_set_3of3(a));

% Gecode's parser cannot read minus infinity.
function array[int] of float: postpone_ranks(array[int] of float: rank) =
  [max(r, -1e300) | r in rank];
