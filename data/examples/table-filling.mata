# Its classes are {0}, {1}, {2,3} and {4,5}.
@NFA-explicit
%Alphabet-auto
%Initial 0
%Final 2 3
0 a 1
0 b 4
1 a 2
1 b 3
2 a 2
2 b 2
3 a 2
3 b 3
4 a 5
4 b 4
5 a 5
5 b 4
