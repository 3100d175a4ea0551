: fibonacci ( n -- f ) dup 2 < if exit then dup 1- recurse swap 2 - recurse + ;
34 fibonacci . cr bye
