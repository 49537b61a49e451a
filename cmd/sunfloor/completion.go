package main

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

func completionCommand() *command {
	return &command{
		name: "completion", args: "bash|zsh|fish",
		summary: "print the script that completes commands and flags in a shell",
		about:   "Load it from the shell's start-up file.",
		example: "source <(sunfloor completion bash)",
		run: func(in *invocation) error {
			if len(in.files) != 1 || completionScripts[in.files[0]] == "" {
				return in.usageError("name one shell: bash, zsh or fish")
			}
			return in.print(&completionResult{Script: completionScripts[in.files[0]]})
		},
	}
}

type completionResult struct {
	envelope
	Script string `json:"script"`
}

func (r *completionResult) summarize(w io.Writer) { fmt.Fprint(w, r.Script) }

// completions returns what the last of the words could become.
func completions(words []string) []string {
	if len(words) == 0 {
		words = []string{""}
	}
	c, partial, previous := rootCommand(), words[len(words)-1], ""
	for _, word := range words[:len(words)-1] {
		if sub, err := c.subcommand(word); err == nil {
			c = sub
		}
		previous = word
	}
	var offers []string
	if o, ok := c.option(strings.TrimPrefix(previous, "--")); ok && !o.isSwitch && strings.HasPrefix(previous, "--") {
		offers = slices.Clone(o.choices)
	} else if strings.HasPrefix(partial, "-") {
		for _, name := range append(optionNames(c.options()), "help") {
			offers = append(offers, "--"+name)
		}
	} else {
		for _, sub := range c.subcommands {
			offers = append(offers, sub.name)
		}
	}
	return slices.DeleteFunc(offers, func(offer string) bool { return !strings.HasPrefix(offer, partial) })
}
