% The task that occurs is the spanning one. That needs no minimum and maximum of optional starts.
predicate fzn_alternative(
  var opt int: s0, var int: d0, array[int] of var opt int: s, array[int] of var int: d
) =
  sum(i in index_set(s))(occurs(s[i])) = occurs(s0) /\
  d0 = sum(i in index_set(s))(occurs(s[i]) * d[i]) /\
  forall(i in index_set(s))(occurs(s[i]) -> deopt(s[i]) = deopt(s0));
