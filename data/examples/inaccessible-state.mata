# No word leads to q2.
@NFA-explicit
%Alphabet-auto
%Initial s
%Final f
s a q1
q1 b f
q2 a f
