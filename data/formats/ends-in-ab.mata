# Each kind of line that an explicit section can have.
@NFA-explicit
%Alphabet-enum a b
%States-enum q0 q1 q2 "the start" unused
%Epsilon e
%Initial "the start"
%Final !q0 & !q1 & \
  !("the start" | unused)
"the start" e q0
q0 a | b q0
q0 a q1
q1 !a q2
