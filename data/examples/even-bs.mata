# The words with an even number of b.
@NFA-explicit
%Alphabet-auto
%Initial s0
%Final s0
s0 a s0
s0 b s1
s1 a s1
s1 b s0
