package textfile

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestTablesAsTheyAreSaved(t *testing.T) {
	for name, c := range map[string]struct {
		content string
		line    int // of the data row
	}{
		"plain":        {"a,b\nü,2\n", 2},
		"spreadsheet":  {"\ufeffTitle\r\n\r\n\"a\";\"b\";\r\n;;\r\n ü ;2;\r\n", 5},
		"windows-1252": {"a\tb\r\xfc\t2", 2},
		"utf-16":       {"\xff\xfea\x00,\x00b\x00\n\x00\xfc\x00,\x002\x00", 2},
	} {
		path := filepath.Join(t.TempDir(), "table.csv")
		if err := os.WriteFile(path, []byte(c.content), 0o666); err != nil {
			t.Fatal(err)
		}
		rows, warnings, err := Table(path, func(column string) bool { return column == "a" || column == "b" })
		if err != nil || len(rows) != 2 || (warnings != nil) != (name == "windows-1252") || !reflect.DeepEqual(rows[1], Row{c.line, []string{"ü", "2"}}) {
			t.Errorf("%s: got %v, %v", name, rows, err)
		}
	}
}
