# 0* + 0*1(% + 01 + 000*1)*000*.
@NFA-explicit
%Alphabet-auto
%Initial p
%Final p
p 0 p
p 1 q
q 0 r
r 1 q
r 0 p
