include "postpone_natives.mzn";

predicate fzn_value_precede_int(int: s, int: t, array[int] of var int: x) =
  if s = t then postpone_at_most(x, t, 0) else gecode_precede(x, s, t) endif;
