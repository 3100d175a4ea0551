// Package gridfile reads and writes .grid files, and reads CSV and TSV sheets.
//
// A file has "key: value" lines, and rows of cells that look like the paper's figures:
//
//	grid 1
//	title: Double
//	stack: 21
//
//	at 0 0
//	T1 Adup A+ H
//
// The readers take text as people really save it: in several encodings, with
// any line ending, with curly quotes, or inside a Markdown code fence. The
// writer has one canonical form, and uses the oldest format version that can
// hold the file.
//
// # Words
//
//   - A block is the rows that follow one "at X Y" line, top row first. X and Y give the
//     first cell of its last row. It is only a piece of the text, unlike a named block,
//     which is a sub-program that a "block:" key declares.
//   - A sheet is a grid saved by a spreadsheet, with one instruction in each field.
//   - A case is a test that the file carries: an input and what is expected of it.
//   - A lesson makes a file into a puzzle. Its palette is the instructions that a
//     solution may use, and its par is the score to beat.
//
// Text passes through decode.go, which makes it plain UTF-8, scan.go, which splits a
// line into words, and read.go, which hands each line to keys.go or block.go. Writing
// starts in write.go, and save.go puts the result on the disk safely.
package gridfile
