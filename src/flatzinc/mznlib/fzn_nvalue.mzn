include "postpone_natives.mzn";

% Gecode's propagator keeps a graph of all values. Where they are many, each first occurrence counts.
predicate fzn_nvalue(var int: n, array[int] of var int: x) =
  if postpone_listable(x) then postpone_nvalue(n, x)
  else n = postpone_first_occurrences(x)
  endif;
