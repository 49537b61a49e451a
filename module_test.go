package sunfloor_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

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

func TestImportsPointOneWayAndOnlyThreePackagesUseTheNetwork(t *testing.T) {
	for line := range strings.Lines(goTool(t, ".", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")) {
		names := strings.Fields(strings.ReplaceAll(line, module+"/", ""))
		rank := slices.Index(layers, names[0])
		if top, _, _ := strings.Cut(names[0], "/"); rank < 0 && !strings.Contains(names[0], "/internal/") && !slices.Contains([]string{"cmd", "internal", "examples", "studies", "github.com"}, top) {
			t.Errorf("%s has no place in the architecture", names[0])
		}
		online := slices.Contains([]string{"internal/cli/power", "internal/web", "internal/cli/webcmd"}, names[0])
		for _, imported := range names[1:] {
			if (rank >= 0 && slices.Index(layers, imported) > rank) || (!online && (imported == "net" || strings.HasPrefix(imported, "net/"))) {
				t.Errorf("%s imports %s", names[0], imported)
			}
		}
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
