package notice_test

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/sunfloor/sunfloor/notice"
)

func ExampleOf() {
	err := fmt.Errorf("site.toml:3: %w", notice.New(notice.Unreadable, "horizon", "hills.csv: %w", fs.ErrNotExist))
	n := notice.Of(err)
	fmt.Println(n.Kind, n.Setting, errors.Is(n, fs.ErrNotExist))
	fmt.Println(n)
	fmt.Println(notice.Of(fs.ErrClosed).Kind, notice.Of(nil).Kind == "")
	// Output:
	// unreadable horizon true
	// site.toml:3: hills.csv: file does not exist
	// failure true
}
