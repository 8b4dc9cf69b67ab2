include "postpone_natives.mzn";

% The standard definition has a Boolean for each value.
predicate fzn_nvalue_reif(var int: n, array[int] of var int: x, var bool: b) =
  let {
    var 0..length(x): count;
    constraint if postpone_listable(x) then postpone_nvalue(count, x)
               else count = postpone_first_occurrences(x) endif;
  } in b = (n = count);
