package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// expandFolders replaces each folder with the programs anywhere under it.
func expandFolders(args []string) (paths []string, err error) {
	for _, arg := range args {
		if !isFolder(arg) {
			paths = append(paths, arg)
			continue
		}

		programs, others, err := listFolder(arg)
		if len(others) > 0 { // a pupil's file must not go unmarked without the teacher noticing
			fmt.Fprintf(os.Stderr, "grid: skipped for not ending in .grid, .csv or .tsv: %s\n", fewOf(others))
		}
		if err != nil {
			return nil, inFile(arg, err)
		}
		if len(programs) == 0 {
			return nil, inFile(arg, errors.New("the folder has no .grid files"))
		}
		paths = append(paths, programs...)
	}
	return paths, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// listFolder sorts the files under a folder into programs and others. It leaves out what is hidden.
func listFolder(folder string) (programs, others []string, err error) {
	root := folder + string(filepath.Separator) // with the separator, WalkDir follows a link to a folder
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		name := strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".txt") // which Notepad adds
		hidden := path != root && strings.HasPrefix(name, ".")
		switch {
		case err != nil:
			programs = append(programs, path) // loading it will say what is wrong
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case hidden || entry.IsDir():
		case filepath.Ext(name) == ".grid" || gridfile.IsSheet(path):
			programs = append(programs, path)
		default:
			others = append(others, path)
		}
		return nil
	})
	return programs, others, err
}

// fewOf lists the first few names, and counts the rest.
func fewOf(names []string) string {
	const most = 10
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
