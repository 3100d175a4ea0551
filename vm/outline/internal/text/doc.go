// Package text writes the tree of a program as an outline, and reads an outline back into a tree.
// docs/outline.md describes the language.
//
// Each line stands for certain tiles, in order, so nothing is compiled:
//
//	while sec            Lsec W, and at the end of the arm Lsec E
//	  sec = sec - 1      Lsec P1 A- Ssec
//	halt                 H
//
// Reading goes through source.go, which sorts the lines, the parse files and resolve.go.
// Only the tiles that package names lays are left out.
//
// Writing goes through
// lines.go and the print files. This package never decides where a tile lies.
//
// # Words
//
//   - A formula is tiles that take nothing from DS and leave one value, written with infix operators.
//   - A command is an O, G or V tile that leaves no value, such as print. It is written before its formulas.
//   - A statement is a line that stands for tiles. A heading, such as "else" or "block f", stands for none.
//   - A body is the lines that are indented under a statement or a heading.
//   - A closing tile is the E or H at the end of a body, which the text leaves unsaid.
//   - A key is a line such as "list: 1 2", which package gridfile reads.
//   - A comment is what follows a # in the text. A note is what a file keeps on a cell.
//     Comments are stored as notes, as comment.go explains.
//
// Package paths defines node, path, arm, routine, island, marked place and irregular.
package text
