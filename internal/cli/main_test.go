package cli

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/sunfloor/sunfloor/internal/cli/power/powertest"
	"github.com/sunfloor/sunfloor/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"sunfloor": Main})
}

// TestScripts runs the scenarios in testdata/script. Besides testscript's own, they have
//
//	[!data] skip            the condition that $DATA is the folder of real weather
//	[!tool:cbc] skip        the condition that a program is on PATH
//	status N ARGS...        run sunfloor and require exit status N
//	capped N ARGS...        the same, with 4 GB of address space
//	between KEY LOW HIGH    require a number in the JSON on standard output; KEY is like use_wh.0
//	$POWER                  a mock of NASA POWER
//	$ROOT                   the repository
func TestScripts(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	mock := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("latitude") == "52.2000" {
			fmt.Fprint(w, powertest.Reply())
		} else {
			fmt.Fprint(w, "<html>Log in</html>")
		}
	}))
	t.Cleanup(mock.Close)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("DATA", os.Getenv("SUNFLOOR_DATA"))
			env.Setenv("ROOT", root)
			env.Setenv("POWER", mock.URL)
			return nil
		},
		Condition: prerequisite,
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"status": requireStatus, "capped": requireCappedStatus, "between": requireBetween},
	})
}

func prerequisite(condition string) (bool, error) {
	present := os.Getenv("SUNFLOOR_DATA") != ""
	if tool, ok := strings.CutPrefix(condition, "tool:"); ok {
		_, err := exec.LookPath(tool)
		present = err == nil
	} else if condition != "data" {
		return false, fmt.Errorf("unknown condition %q", condition)
	}
	if !present && testenv.Required() {
		return false, fmt.Errorf("%s is missing", condition)
	}
	return present, nil
}

func requireStatus(ts *testscript.TestScript, _ bool, args []string) {
	requireExit(ts, args[0], append([]string{"sunfloor"}, args[1:]...))
}

func requireCappedStatus(ts *testscript.TestScript, _ bool, args []string) {
	requireExit(ts, args[0], testenv.Capped(append([]string{"sunfloor"}, args[1:]...)))
}

func requireExit(ts *testscript.TestScript, want string, words []string) {
	status := 0
	if err := ts.Exec(words[0], words[1:]...); err != nil {
		exit, ok := err.(*exec.ExitError)
		if !ok {
			ts.Fatalf("%v", err)
		}
		status = exit.ExitCode()
	}
	if strconv.Itoa(status) != want {
		ts.Fatalf("exit status %d, want %s", status, want)
	}
}

func requireBetween(ts *testscript.TestScript, _ bool, args []string) {
	at := json.RawMessage(ts.ReadFile("stdout"))
	for key := range strings.SplitSeq(args[0], ".") {
		var list []json.RawMessage
		var object map[string]json.RawMessage
		if index, err := strconv.Atoi(key); err == nil && json.Unmarshal(at, &list) == nil && index < len(list) {
			at = list[index]
		} else if json.Unmarshal(at, &object) == nil && object[key] != nil {
			at = object[key]
		} else {
			ts.Fatalf("no %s in the JSON", args[0])
		}
	}
	var numbers [3]float64
	for i, text := range []string{string(at), args[1], args[2]} {
		var err error
		numbers[i], err = strconv.ParseFloat(text, 64)
		ts.Check(err)
	}
	if numbers[0] < numbers[1] || numbers[0] > numbers[2] {
		ts.Fatalf("%s is %s, want %s to %s", args[0], at, args[1], args[2])
	}
}
