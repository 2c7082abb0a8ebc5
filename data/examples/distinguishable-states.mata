# The word a tells s from q1. No word tells q2 from q3.
@NFA-explicit
%Alphabet-auto
%Initial s
%Final q2 q3
s a s
s b q1
q1 a q2
q1 b q3
q2 a q2
q2 b q2
q3 a q3
q3 b q3
