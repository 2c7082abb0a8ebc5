# Its classes are {0}, {1,2} and {3,4,5}.
@NFA-explicit
%Alphabet-auto
%Initial 0
%Final 3 4 5
0 a 1
0 b 2
1 a 3
1 b 4
2 a 4
2 b 3
3 a 5
3 b 5
4 a 5
4 b 5
5 a 5
5 b 5
