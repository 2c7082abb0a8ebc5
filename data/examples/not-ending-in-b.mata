# A DFA for the words that do not end in b.
@NFA-explicit
%Alphabet-auto
%Initial s1
%Final s1
s1 a s1
s1 b s2
s2 a s1
s2 b s2
