% The builtin of MiniZinc 2.2.1.

include "postpone_natives.mzn";

predicate int_pow_fixed(var int: x, int: y, var int: z) =
  if y >= 0 then postpone_pow(x, y, z)
  else abs(x) >= 1 /\ z = (x = 1) + (x = -1) * if y mod 2 = 0 then 1 else -1 endif
  endif;
