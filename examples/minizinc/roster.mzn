% A week on a ward, as in ../roster.cpp. The nurses of `away` are off on the days of `away_on` too,
% and `old` is the plan to stay near, if there is one.
include "experimental.mzn";
include "postpone.mzn";

enum Nurse = {A, B, C, D, E};
enum Day = {Mon, Tue, Wed, Thu, Fri, Sat, Sun};
int: off = 0;
int: early = 1;
int: night = 2;
array[int] of Nurse: away;
array[int] of Day: away_on;
array[int] of int: old;

array[Nurse, Day] of var off..night: shift;

array[int] of var bool: rules =
  [count(shift[.., d], early) = 2 /\ count(shift[.., d], night) = 1 | d in Day] ++       % 1 to 7
  [forall(d in Tue..Sun)(shift[n, enum_prev(Day, d)] = night -> shift[n, d] != early) | n in Nurse] ++  % 8 to 12
  [count(shift[n, ..], off) >= 2 | n in Nurse] ++                                        % 13 to 17
  [shift[A, Sat] = off, shift[C, Fri] = night, shift[C, Sat] != night, shift[D, Mon] = off] ++
  [shift[away[k], away_on[k]] = off | k in index_set(away)];                             % from 22
constraint postpone_assume(rules);

var int: changes = sum(k in index_set(old))(array1d(shift)[k] != old[k]);
var int: most_nights = max(n in Nurse)(count(shift[n, ..], night));

solve :: warm_start([array1d(shift)[k] | k in index_set(old)], old)
      :: goal_hierarchy([int_min_goal(changes), int_min_goal(most_nights)]) satisfy;

output ["changes = \(changes); most_nights = \(most_nights);\nold = \(array1d(shift));\n"];
