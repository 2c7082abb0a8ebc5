# No word leads from q2 to a final state.
@NFA-explicit
%Alphabet-auto
%Initial s
%Final f
s a q1
s b q2
q1 a q2
q1 b f
