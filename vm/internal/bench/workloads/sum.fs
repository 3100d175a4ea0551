: sum ( n -- total ) 0 swap begin dup while tuck + swap 1- repeat drop ;
100000000 sum . cr bye
