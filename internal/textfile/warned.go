package textfile

import "github.com/sunfloor/sunfloor/notice"

// ReadWarned is Read for text with names in it. It warns if it had to guess the encoding.
func ReadWarned(path string) (text string, warnings []notice.Notice, err error) { return read(path) }
