package sunfloor_test

import (
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/internal/testenv"

	// Has the packages compiled before these tests start, which would else compile them a second time.
	_ "github.com/sunfloor/sunfloor/plots"
)

const module = "github.com/sunfloor/sunfloor"

// layers are the public packages in the order of docs/code/architecture.md. Each may
// import only those before it.
var layers = []string{"notice", "polygon", "astro", "trw", "forecast", "trace", "lut", "node", "horizon", "horizon/baseline", "fair", "mission", "mip", "plan", "plots"}

func goTool(t *testing.T, dir string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), testenv.Tool(t, "go"), args...)
	command.Dir, command.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}

// packages returns the imports of each package in a folder, by paths within the module. A table
// that sunfloor wrote is a package too, and no part of the architecture.
func packages(t *testing.T, dir string) map[string][]string {
	imports := map[string][]string{}
	for line := range strings.Lines(goTool(t, dir, "list", "-e", "-f", `{{.ImportPath}}|{{join .GoFiles " "}}|{{join .Imports " "}}`, "./...")) {
		fields := strings.Split(strings.ReplaceAll(line, module+"/", ""), "|")
		if slices.ContainsFunc(strings.Fields(fields[1]), func(file string) bool { return !strings.HasSuffix(file, "_lut.go") }) {
			imports[fields[0]] = strings.Fields(fields[2])
		}
	}
	return imports
}

// level is the place of a package in docs/code/architecture.md, or -1 if it has none.
// No package imports one of a higher level.
func level(name string) int {
	owner, _, _ := strings.Cut(name, "/internal/")
	folders := strings.Split(name, "/")
	switch {
	case slices.Contains(layers, owner):
		return slices.Index(layers, owner)
	case name == "internal/experiment/compare" || name == "internal/experiment/program":
		return slices.Index(layers, "plan") // which offers the comparison to Go programs
	case strings.HasPrefix(name, "internal/experiment/"):
		return len(layers)
	case slices.Contains([]string{"cmd", "examples", "studies"}, folders[0]) || name == "internal/web" || strings.HasPrefix(name, "internal/cli"):
		return len(layers) + 1
	case folders[0] == "internal" && len(folders) == 2:
		return 0
	}
	return -1
}

func TestImportsPointOneWayAndOnlyThreePackagesUseTheNetwork(t *testing.T) {
	for name, imports := range packages(t, ".") {
		if level(name) < 0 {
			t.Errorf("%s has no place in the architecture", name)
		}
		online := slices.Contains([]string{"internal/cli/power", "internal/web", "internal/cli/webcmd"}, name)
		study := name == "horizon/internal/floorstudy" // a program, which lives beside the engine that it fits
		for _, imported := range imports {
			upward := level(imported) > level(name) && !study
			if upward || (!online && (imported == "net" || strings.HasPrefix(imported, "net/"))) {
				t.Errorf("%s imports %s", name, imported)
			}
		}
	}
}

func TestAWrittenTableIsNoPackageOfOurs(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"go.mod": "module " + module, "any/folder/ridge_lut.go": "package ridge", "stray/stray.go": "package stray"} {
		if err := safefile.Write(filepath.Join(dir, name), func(w io.Writer) error { _, err := io.WriteString(w, content); return err }); err != nil {
			t.Fatal(err)
		}
	}
	if found := slices.Collect(maps.Keys(packages(t, dir))); !slices.Equal(found, []string{"stray"}) || level("stray") >= 0 {
		t.Errorf("found %v", found)
	}
}

func TestEveryPackageHasAnExample(t *testing.T) {
	for _, name := range layers {
		tests, _ := filepath.Glob(filepath.Join(name, "*_test.go"))
		if !slices.ContainsFunc(tests, func(path string) bool {
			content, _ := os.ReadFile(path)
			return strings.Contains(string(content), "\nfunc Example") && strings.Contains(string(content), "// Output:")
		}) {
			t.Errorf("%s has no runnable Example", name)
		}
	}
}

func TestAnotherModuleCanImportThePackages(t *testing.T) {
	here, _ := os.Getwd()
	requirements, _ := os.ReadFile("go.mod")
	sums, _ := os.ReadFile("go.sum")
	program := "package main\n"
	for _, name := range layers {
		program += "import _ " + strconv.Quote(module+"/"+name) + "\n"
	}
	dir := t.TempDir()
	for name, content := range map[string]string{
		"main.go": program + "func main() {}\n",
		"go.sum":  string(sums),
		"go.mod":  strings.Replace(string(requirements), module, "elsewhere", 1) + "require " + module + " v0.0.0\nreplace " + module + " => " + strconv.Quote(here) + "\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	goTool(t, dir, "build", "-o", os.DevNull, ".")
}
