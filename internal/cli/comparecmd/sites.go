package comparecmd

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/inputs"
	"github.com/sunfloor/sunfloor/notice"
)

// siteFiles returns the files of each site.
func siteFiles(in *command.Invocation) ([][]string, error) {
	if !in.On("each") {
		return [][]string{in.Files}, nil
	}
	if len(in.Files) == 0 {
		return nil, in.UsageError("each", "--each needs weather files")
	}
	for _, name := range []string{"site", "use", "plot-use", "plot-estimate"} {
		if in.Given(name) && (len(in.Files) > 1 || name == "site") {
			return nil, in.UsageError(name, "--%s is for one site; leave out --each", name)
		}
	}
	if len(in.Files) > 1 && (in.Given("lat") || in.Given("lon")) {
		in.Warnf(notice.Doubtful, "lat", "--lat and --lon put every site at the same place")
	}
	var groups [][]string
	for _, path := range in.Files {
		entries, err := os.ReadDir(path)
		if err != nil {
			groups = append(groups, []string{path}) // the reader says what is wrong with it
			continue
		}
		var files []string
		for _, entry := range entries {
			if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				files = append(files, filepath.Join(path, entry.Name()))
			}
		}
		if files == nil {
			return nil, fmt.Errorf("%s has no files; name a folder that holds one site's weather", path)
		}
		groups, in.Inputs = append(groups, files), append(in.Inputs, files...)
	}
	return groups, nil
}

// distinctName is the name of a file, or its whole path if another has that name too.
func distinctName(paths []string, index int) string {
	name := inputs.Stem(paths[index])
	for other, path := range paths {
		if other != index && inputs.Stem(path) == name {
			return paths[index]
		}
	}
	return name
}
