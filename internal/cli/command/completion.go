package command

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// The scripts hand the words typed so far to "sunfloor __complete", and fall back
// on file names when it offers nothing.
var completionScripts = map[string]string{
	"bash": `_sunfloor() {
	local IFS=$'\n'
	COMPREPLY=($(sunfloor __complete "${COMP_WORDS[@]:1:COMP_CWORD}"))
}
complete -o default -F _sunfloor sunfloor
`,
	"zsh": `#compdef sunfloor
_sunfloor() {
	local -a offers
	offers=(${(f)"$(sunfloor __complete "${(@)words[2,CURRENT]}")"})
	if (( $#offers )); then compadd -a offers; else _files; fi
}
compdef _sunfloor sunfloor
`,
	"fish": `complete -c sunfloor -a '(sunfloor __complete (commandline -opc)[2..] (commandline -ct | string collect --allow-empty))'
`,
}

const completeWord = "__complete"

func CompletionCommand() *Command {
	return &Command{
		Name: "completion", Args: "bash|zsh|fish",
		Summary: "print the script that completes commands and flags in a shell",
		About:   "Load it from the shell's start-up file.",
		Example: "source <(sunfloor completion bash)",
		Run: func(in *Invocation) error {
			if len(in.Files) != 1 || completionScripts[in.Files[0]] == "" {
				return in.UsageError("", "name one shell: bash, zsh or fish")
			}
			return in.Print(&completionResult{Script: completionScripts[in.Files[0]]})
		},
	}
}

type completionResult struct {
	Envelope
	Script string `json:"script"`
}

func (r *completionResult) Summarize(w io.Writer) { fmt.Fprint(w, r.Script) }

// completions returns what the last of the words could become.
func completions(root *Command, words []string) []string {
	if len(words) == 0 {
		words = []string{""}
	}
	c, partial, previous := root, words[len(words)-1], ""
	for _, word := range words[:len(words)-1] {
		if sub, err := c.subcommand(word); err == nil {
			c = sub
		}
		previous = word
	}
	var offers []string
	if o, ok := c.option(strings.TrimPrefix(previous, "--")); ok && !o.IsSwitch && strings.HasPrefix(previous, "--") {
		offers = slices.Clone(o.Choices)
	} else if strings.HasPrefix(partial, "-") {
		for _, name := range append(OptionNames(c.options()), "help") {
			offers = append(offers, "--"+name)
		}
	} else {
		for _, sub := range c.Subcommands {
			offers = append(offers, sub.Name)
		}
	}
	return slices.DeleteFunc(offers, func(offer string) bool { return !strings.HasPrefix(offer, partial) })
}
