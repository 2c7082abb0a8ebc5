# An NFA for the words whose second last symbol is 1.
@NFA-explicit
%Alphabet-auto
%Initial p
%Final r
p 0 p
p 1 p
p 1 q
q 0 r
q 1 r
