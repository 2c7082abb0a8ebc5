# Its blocks are {s,f}, {q1,q2} and {q3,q4}.
@NFA-explicit
%Alphabet-auto
%Initial s
%Final s f
s a f
s b q3
f a s
f b q4
q1 a q1
q1 b s
q2 a q2
q2 b f
q3 a q3
q3 b q1
q4 a q4
q4 b q2
