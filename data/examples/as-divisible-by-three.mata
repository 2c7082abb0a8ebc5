# The words whose number of a is divisible by three.
@NFA-explicit
%Alphabet-auto
%Initial t0
%Final t0
t0 a t1
t0 b t0
t1 a t2
t1 b t1
t2 a t0
t2 b t2
