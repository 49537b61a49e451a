package command

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"github.com/sunfloor/sunfloor/notice"
)

// GoTableFits reports whether a Go table of this package name can go into --out.
// In the folder of another Go package it would break the build, and it warns of that.
func (in *Invocation) GoTableFits(name string) bool {
	entries, _ := os.ReadDir(in.Text("out")) // a new folder has none
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".go" || !entry.Type().IsRegular() {
			continue
		}
		path := filepath.Join(in.Text("out"), entry.Name())
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly|parser.ParseComments)
		// Firmware may take several tables from one folder, whatever their Go packages.
		isTable := err == nil && ast.IsGenerated(file) && strings.HasSuffix(path, "_lut.go")
		if err == nil && !isTable && strings.TrimSuffix(file.Name.Name, "_test") != name {
			in.Warnf(notice.Ignored, "out", "%s_lut.go is not written, since it would break the Go package %s in %s; "+
				"choose another --out, or give that package's --name", name, file.Name.Name, in.Text("out"))
			return false
		}
	}
	return true
}
