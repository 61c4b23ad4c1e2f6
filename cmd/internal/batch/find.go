package batch

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// finder lists scripts. It goes by the paths of the system, since io/fs refuses a name that is no UTF-8.
type finder struct {
	scripts []string
	// special holds the scripts in folders that are pipes or devices. To open one could block for ever.
	special map[string]bool
	// notes say what was passed over.
	notes  []string
	hidden []string
	// links holds the linked folders that are still to be walked, and walked the true paths of those that were.
	links  []string
	walked map[string]bool
}

// find lists the files that are named and the .pbw files under the folders, sorted.
func find(roots []string) (*finder, error) {
	f := &finder{special: map[string]bool{}, walked: map[string]bool{}}
	named := map[string]bool{}
	for _, root := range roots {
		named[filepath.Clean(root)] = true
		info, err := os.Stat(root)
		if err != nil {
			return nil, err
		}
		if !info.IsDir() {
			f.scripts = append(f.scripts, filepath.Clean(root))
			continue
		}
		before := len(f.scripts) + len(f.links)
		if err := f.walk(root, false); err != nil {
			return nil, err
		}
		if len(roots) > 1 && len(f.scripts)+len(f.links) == before {
			f.notes = append(f.notes, "there is no .pbw file under "+root)
		}
	}
	// Links come last, so that a folder which is also reached without one keeps its own name.
	for i := 0; i < len(f.links); i++ {
		if err := f.walk(f.links[i], true); err != nil {
			return nil, err
		}
	}
	f.scripts = slices.Compact(slices.Sorted(slices.Values(f.scripts)))
	f.noteHidden(named)
	if len(f.scripts) == 0 {
		return f, fmt.Errorf("there is no .pbw file under %s", strings.Join(roots, ", "))
	}
	return f, nil
}

func (f *finder) walk(folder string, isLinked bool) error {
	place, err := truePath(folder)
	if err != nil || isLinked && f.walked[place] {
		return err
	}
	f.walked[place] = true
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case isHidden(entry.Name()):
			if holdsScript(path) {
				f.hidden = append(f.hidden, path)
			}
		case entry.IsDir():
			if err := f.walk(path, isLinked); err != nil {
				return err
			}
		case !entry.Type().IsRegular():
			f.takeIrregular(path)
		case isScript(path):
			f.scripts = append(f.scripts, path)
		}
	}
	return nil
}

// takeIrregular takes a link, a pipe or a device. A script that cannot be read is listed, so that it fails.
func (f *finder) takeIrregular(path string) {
	target, err := os.Stat(path)
	switch {
	case err == nil && target.IsDir():
		f.links = append(f.links, path)
	case isScript(path):
		f.scripts = append(f.scripts, path)
		f.special[path] = err == nil && !target.Mode().IsRegular()
	case err != nil:
		f.notes = append(f.notes, "passed over "+path+", a link that leads nowhere")
	}
}

func truePath(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

func isScript(path string) bool { return strings.EqualFold(filepath.Ext(path), ".pbw") }

// isHidden knows the names under which editors, archivers and file systems keep their locks and copies.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") ||
		slices.Contains([]string{"__MACOSX", "$RECYCLE.BIN", "lost+found"}, name)
}

func holdsScript(root string) (holds bool) {
	filepath.WalkDir(root, func(path string, _ fs.DirEntry, _ error) error {
		holds = isScript(path)
		if holds {
			return filepath.SkipAll
		}
		return nil
	})
	return holds
}

// noteHidden leaves out those that were also named, and so run.
func (f *finder) noteHidden(named map[string]bool) {
	const mostNamed = 3
	hidden := slices.DeleteFunc(f.hidden, func(path string) bool { return named[path] })
	if len(hidden) == 0 {
		return
	}
	note := "passed over, as hidden: " + strings.Join(hidden[:min(mostNamed, len(hidden))], ", ")
	if len(hidden) > mostNamed {
		note += fmt.Sprintf(" and %d more", len(hidden)-mostNamed)
	}
	f.notes = append(f.notes, note)
}
