package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/plots"
)

// reportFile is report.html in the folder of --out, for invocation.write.
func (in *invocation) reportFile(report plots.Report) safefile.File {
	if in.text("out") == "" {
		return safefile.File{}
	}
	return safefile.File{Path: filepath.Join(in.text("out"), "report.html"), Write: report.WriteHTML}
}

// reproduction is a shell command that gives the same result. It spells out what
// a config supplied, and leaves out where the result went.
func (in *invocation) reproduction() string {
	words := slices.Concat(in.path, in.files)
	for _, s := range in.settings {
		switch {
		case slices.Contains([]string{"config", "json", "out", "csv", "plot"}, s.name):
		case in.on(s.name):
			words = append(words, "--"+s.name)
		case s.text == "false" || strings.HasPrefix(s.text, "--"):
			words = append(words, "--"+s.name+"="+s.text)
		default:
			words = append(words, "--"+s.name, s.text)
		}
	}
	for i, word := range words {
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)
