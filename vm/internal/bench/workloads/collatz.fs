: walk ( total x -- total ) begin dup 1 <> while dup 1 and if 3 * 1+ else 2/ then swap 1+ swap repeat drop ;
: collatz ( n -- total ) 0 swap begin dup while tuck walk swap 1- repeat drop ;
300000 collatz . cr bye
