% The FlatZinc builtins that Gecode's interpreter lacks, and the half-reified ones that it has.

% As int_times, which MiniZinc would work out, and refute beyond the bound below.
predicate postpone_times(var int: x, var int: y, var int: z);

% The magnitude of the power is built up a factor at a time, and the factors beyond the exponent are
% 1. So no step exceeds the result. From the 46th on, a factor above 1 takes it to where the
% solver counts a bound as none.
predicate int_pow(var int: x, var int: y, var int: z) =
  if is_fixed(y) then int_pow_fixed(x, fix(y), z)
  else
    let {
      int: steps = if has_bounds(y) then max(min(ub(y), 46), 0) else 46 endif;
      var int: base = max(abs(x), 1);
      array[0..steps] of var 1..1000000000000000: size;
      var bool: vanishes = (x = 0 /\ y > 0) \/ (base > 1 /\ y < 0);
    } in
    size[0] = 1 /\
    forall(k in 1..steps)(postpone_times(size[k - 1], [1, base][1 + (y >= k)], size[k])) /\
    (abs(x) >= 1 \/ y >= 0) /\
    if lb(x) >= 0 then z = size[steps] - vanishes
    else abs(z) = size[steps] - vanishes /\ ((z < 0) = (x < 0 /\ y mod 2 != 0 /\ not vanishes))
    endif
  endif;

predicate array_float_element(var int: i, array[int] of float: x, var float: y) =
  i in index_set(x) /\ forall(k in index_set(x))(i = k -> y = x[k]);

predicate array_var_float_element(var int: i, array[int] of var float: x, var float: y) =
  i in index_set(x) /\ forall(k in index_set(x))(i != k \/ y = x[k]);

predicate float_ne_reif(var float: x, var float: y, var bool: b) = b != (x = y);

predicate float_lin_ne(array[int] of float: a, array[int] of var float: x, float: c) =
  float_lin_eq_reif(a, x, c, false);

predicate float_lin_ne_reif(
  array[int] of float: a, array[int] of var float: x, float: c, var bool: b
) =
  float_lin_eq_reif(a, x, c, not b);

% Half-reified: the constraint holds if r is true.

predicate int_eq_imp(var int: a, var int: b, var bool: r);
predicate int_ne_imp(var int: a, var int: b, var bool: r);
predicate int_le_imp(var int: a, var int: b, var bool: r);
predicate int_lt_imp(var int: a, var int: b, var bool: r);
predicate int_lin_eq_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate int_lin_ne_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate int_lin_le_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: r);
predicate set_in_imp(var int: x, set of int: s, var bool: r);
