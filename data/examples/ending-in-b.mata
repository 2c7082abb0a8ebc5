# An NFA for the words that end in b.
@NFA-explicit
%Alphabet-auto
%Initial s1
%Final s2
s1 a s1
s1 b s1
s1 b s2
s2 b s2
