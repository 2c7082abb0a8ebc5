# a*(bb* + cc*)a*, with two empty moves.
@NFA-explicit
%Alphabet-auto
%Epsilon eps
%Initial s
%Final f
s a s
s eps q1
s eps q2
q1 b q1
q1 b f
q2 c q2
q2 c f
f a f
