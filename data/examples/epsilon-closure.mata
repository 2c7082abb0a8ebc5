# The closure of s grows for two rounds.
@NFA-explicit
%Alphabet-auto
%Epsilon eps
%Initial s
%Final f
s eps p
p eps q
q a f
