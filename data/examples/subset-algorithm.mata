# Of its 15 non-empty subsets, 4 are accessible.
@NFA-explicit
%Alphabet-auto
%Initial s
%Final f
s a s
s b q1
s b f
s c q2
s c f
q1 b q1
q1 b f
q2 c q2
q2 c f
f a f
