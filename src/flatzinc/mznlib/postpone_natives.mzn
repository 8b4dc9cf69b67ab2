% The constraints that fzn-postpone posts as single Gecode propagators. The fzn_*.mzn files map the
% standard globals to them, and see to their preconditions.

predicate postpone_all_different(array[int] of var int: x);
predicate postpone_all_different_except_0(array[int] of var int: x);
predicate postpone_all_equal(array[int] of var int: x);
predicate postpone_among(var int: n, array[int] of var int: x, set of int: values);
predicate postpone_among_seq(
  array[int] of var int: x, set of int: values, int: window, int: least, int: most);
predicate postpone_arg_max(array[int] of var int: x, var int: position_from_0);
predicate postpone_arg_min(array[int] of var int: x, var int: position_from_0);
predicate postpone_at_least(array[int] of var int: x, int: value, int: n);
predicate postpone_at_most(array[int] of var int: x, int: value, int: n);
predicate postpone_bin_packing_load(
  array[int] of var int: load, array[int] of var int: bin_from_0, array[int] of int: weight);
predicate postpone_bool_element(
  var int: i, set of int: indices, array[int] of var bool: x, var bool: y);
predicate postpone_bool_element2d(var int: i, set of int: rows, var int: j, set of int: columns,
  array[int] of var bool: x, var bool: y);
predicate postpone_circuit(array[int] of var int: next, int: offset);
predicate postpone_circuit_costs(array[int] of int: matrix, array[int] of var int: next_from_0,
  array[int] of var int: cost, var int: total);
predicate postpone_count(array[int] of var int: x, var int: value, var int: n);
predicate postpone_cumulative(array[int] of var int: start, array[int] of var int: duration,
  array[int] of var int: usage, var int: capacity);
predicate postpone_cumulative_optional(array[int] of var int: start,
  array[int] of var int: duration, array[int] of var int: usage, var int: capacity,
  array[int] of var bool: present);
predicate postpone_disjoint(var set of int: a, var set of int: b);
predicate postpone_global_cardinality(
  array[int] of var int: x, array[int] of int: cover, array[int] of var int: counts);
predicate postpone_global_cardinality_low_up(array[int] of var int: x, array[int] of int: cover,
  array[int] of int: least, array[int] of int: most);
predicate postpone_increasing_bool(array[int] of var bool: x);
predicate postpone_increasing_int(array[int] of var int: x);
predicate postpone_int_element(
  var int: i, set of int: indices, array[int] of var int: x, var int: y);
predicate postpone_int_element2d(var int: i, set of int: rows, var int: j, set of int: columns,
  array[int] of var int: x, var int: y);
predicate postpone_int_set_channel(array[int] of var int: x, array[int] of var set of int: y);
predicate postpone_inverse(
  array[int] of var int: f, int: f_offset, array[int] of var int: g, int: g_offset);
predicate postpone_inverse_set(array[int] of var set of int: f, array[int] of var set of int: g);
predicate postpone_member(array[int] of var int: x, var int: value);
predicate postpone_member_reif(array[int] of var int: x, var int: value, var bool: b);
predicate postpone_nvalue(var int: n, array[int] of var int: x);
predicate postpone_pow(var int: x, int: exponent, var int: power);
predicate postpone_precede_set(array[int] of var set of int: x, int: first, int: second);
predicate postpone_range(array[int] of var int: x, var set of int: indices, var set of int: image);
predicate postpone_set_weights(
  array[int] of int: values, array[int] of int: weights, var set of int: s, var int: total);
predicate postpone_sort(array[int] of var int: x, array[int] of var int: y);

predicate array_bool_lq(array[int] of var bool: x, array[int] of var bool: y);
predicate array_bool_lt(array[int] of var bool: x, array[int] of var bool: y);
predicate array_int_lq(array[int] of var int: x, array[int] of var int: y);
predicate array_int_lt(array[int] of var int: x, array[int] of var int: y);
predicate array_set_partition(array[int] of var set of int: parts, var set of int: universe);
predicate gecode_nooverlap(array[int] of var int: x, array[int] of var int: width,
  array[int] of var int: y, array[int] of var int: height);
predicate gecode_precede(array[int] of var int: x, int: first, int: second);
predicate gecode_regular(array[int] of var int: x, int: states, int: symbols,
  array[int] of int: next, int: start, set of int: accepting);
predicate gecode_schedule_unary(array[int] of var int: start, array[int] of int: duration);
predicate gecode_schedule_unary_optional(
  array[int] of var int: start, array[int] of int: duration, array[int] of var bool: present);
predicate gecode_table_bool(array[int] of var bool: x, array[int] of bool: tuples);
predicate gecode_table_bool_imp(array[int] of var bool: x, array[int] of bool: tuples, var bool: b);
predicate gecode_table_bool_reif(array[int] of var bool: x, array[int] of bool: tuples, var bool: b);
predicate gecode_table_int(array[int] of var int: x, array[int] of int: tuples);
predicate gecode_table_int_imp(array[int] of var int: x, array[int] of int: tuples, var bool: b);
predicate gecode_table_int_reif(array[int] of var int: x, array[int] of int: tuples, var bool: b);

% The standard library reaches these in a reified context.

predicate postpone_arg_max_reif(array[int] of var int: x, var int: position_from_0, var bool: b) =
  let { var 0..length(x) - 1: position } in
  postpone_arg_max(x, position) /\ b = (position = position_from_0);
predicate postpone_arg_min_reif(array[int] of var int: x, var int: position_from_0, var bool: b) =
  let { var 0..length(x) - 1: position } in
  postpone_arg_min(x, position) /\ b = (position = position_from_0);
predicate postpone_disjoint_reif(var set of int: a, var set of int: b, var bool: r) =
  r = forall(v in ub(a) intersect ub(b))(not (v in a) \/ not (v in b));

% x - offset, with the holes of its domain kept.
function var int: postpone_minus(var int: x, int: offset) =
  if offset = 0 then x else (x - offset) :: domain endif;

function array[int] of var int: postpone_minus(array[int] of var int: x, int: offset) =
  [postpone_minus(xi, offset) | xi in x];

test postpone_bounded(array[int] of var int: x) = forall(xi in x)(has_bounds(xi));

% Whether the variables range over few enough values to list them.
test postpone_small(array[int] of var int: x) =
  if length(x) > 0 /\ postpone_bounded(x) then ub_array(x) < lb_array(x) + 10000
  else length(x) = 0
  endif;

% Whether they have few values in all, beside the pairs that a decomposition would take.
test postpone_listable(array[int] of var int: x) =
  if postpone_bounded(x) then sum(xi in x)(dom_size(xi)) <= 20000 + 20 * length(x) * length(x)
  else false
  endif;

function var int: postpone_first_occurrences(array[int] of var int: x) =
  sum(j in index_set(x))(forall(i in index_set(x) where i < j)(x[i] != x[j]));

test postpone_countable(array[int] of var int: x, array[int] of int: cover) =
  length(x) > 0 /\ postpone_small(array1d(x) ++ cover) /\ card(array2set(cover)) = length(cover);

% Whether an array has entries, and numbers them from `first`.
test postpone_from(int: first, array[int] of var $T: x) =
  length(x) > 0 /\ index_set(x) = first..first + length(x) - 1;

% A capacity with no bounds would overflow a propagator, and one above all usages is no limit.
function var int: postpone_capacity(var int: b, array[int] of var int: usage) =
  if has_bounds(b) then b
  else
    let { var 0..sum(r in usage)(ub(r)): useful; constraint useful = min(b, ub(useful)) } in useful
  endif;

function array[int] of var int: postpone_starts(array[int] of var opt int: s) =
  [if ub(occurs(si)) = false then 0 else deopt(si) endif | si in s];
