include "fzn_alldifferent_except_0.mzn";
include "fzn_global_cardinality_low_up.mzn";

% From MiniZinc 2.10, all_different_except_0 comes here too.
predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
  if except = {0} then fzn_alldifferent_except_0(xs)
  elseif length(xs) > 0 /\ postpone_small(xs) then
    let { array[int] of int: values = [v | v in dom_array(xs) diff except] } in
    if length(values) = 0 then true
    else fzn_global_cardinality_low_up(xs, values, [0 | v in values], [1 | v in values])
    endif
  else forall(i, j in index_set(xs) where i < j)(xs[i] in except \/ xs[i] != xs[j])
  endif;
