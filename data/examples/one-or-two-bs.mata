# a*(b + bb)a*.
@NFA-explicit
%Alphabet-auto
%Initial s
%Final p q
s a s
s b p
p a q
p b q
q a q
