% That of MiniZinc 2.10 makes the whole model false if the array is empty.
predicate fzn_increasing_int_reif(array[int] of var int: xs, var bool: b) =
  b <-> forall(i in index_set(xs) where i - 1 in index_set(xs))(xs[i - 1] <= xs[i]);
