include "fzn_bin_packing_capa.mzn";

% Where the bins are many, the load is checked in that of each item.
predicate fzn_bin_packing(int: c, array[int] of var int: bin, array[int] of int: w) =
  if length(bin) = 0 then true
  elseif postpone_small(bin) then
    let { set of int: bins = lb_array(bin)..ub_array(bin) } in
    fzn_bin_packing_capa(array1d(bins, [c | b in bins]), bin, w)
  else forall(i in index_set(bin))(sum(j in index_set(bin))(w[j] * (bin[j] = bin[i])) <= c)
  endif;
