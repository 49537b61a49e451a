// Package testenv finds what some tests need from outside the repository: real
// weather, solvers and compilers. Without it a test skips, except in CI, where
// it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Data returns the path of a file or folder under $SUNFLOOR_DATA.
func Data(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("SUNFLOOR_DATA")
	if root == "" {
		missing(t, "needs real weather: set SUNFLOOR_DATA to the data folder")
	}
	path := filepath.Join(root, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		missing(t, "needs real weather: "+err.Error())
	}
	return path
}

// Tool returns the path of a program on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, "needs "+name+" on PATH")
	}
	return path
}

// Required reports whether a missing prerequisite is a failure. Only .ci/run
// asks for that, so that `make test` also passes on other people's CI machines.
func Required() bool { return os.Getenv("SUNFLOOR_REQUIRE_ALL") != "" }

func missing(t testing.TB, reason string) {
	t.Helper()
	if Required() {
		t.Fatal(reason)
	}
	t.Skip(reason)
}
