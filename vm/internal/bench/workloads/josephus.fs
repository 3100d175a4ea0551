3000000 constant n  3 constant k
n 3 * cells allocate throw constant nodes
: node ( i -- addr ) 3 * cells nodes + ;
: after cell+ ;
: before 2 cells + ;
: join ( left right -- ) 2dup before ! swap after ! ;
: seat ( -- ) n nodes ! nodes nodes join
  n 1 ?do n i - i node !  i node nodes after @ join  nodes i node join loop ;
: count-out ( -- survivor ) nodes
  n 1 ?do k 0 do after @ loop  dup before @ tuck swap after @ join loop @ ;
seat count-out . cr bye
