package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/mip"
)

func missionsExport() *command {
	return &command{
		name:    "export",
		summary: "write the mixed-integer program for a solver of your own",
		args:    "DIR",
		about: "The LP file maximises profit. The MPS file minimises the negated profit, since solvers\n" +
			"do not agree on how MPS says to maximise. Both load in CBC, Clp, GLPK and HiGHS.",
		example: "sunfloor missions export field --weather site.csv --panel 12mW --battery 150J --out field.lp\n" +
			"cbc field.lp -solve",
		flags: append([]option{programFlag("write the program to a `FILE` ending in .lp or .mps").required()}, missionFlags()...),
		run:   runMissionsExport,
	}
}

func programFlag(help string) option {
	return option{name: "out", help: help, parse: func(path string) (value, error) {
		if !isMPS(path) && !strings.EqualFold(filepath.Ext(path), ".lp") {
			return value{}, fmt.Errorf("%s: cannot tell the format; end the name in .lp or .mps", path)
		}
		return value{}, nil
	}}
}

func isMPS(path string) bool { return strings.EqualFold(filepath.Ext(path), ".mps") }

func programFile(path string, program *mip.Program) safefile.File {
	if isMPS(path) {
		return safefile.File{Path: path, Write: program.WriteMPS}
	}
	return safefile.File{Path: path, Write: program.WriteLP}
}

type exportedProgram struct {
	envelope
	File      string  `json:"file"`
	Objective string  `json:"objective"`
	MaxProfit float64 `json:"max_profit"`
	mip.Size
	ExactBrownOuts bool `json:"exact_brown_outs"`
	missionSetup
}

func (r *exportedProgram) summarize(w io.Writer) {
	r.describe(w)
	fmt.Fprintf(w, "Wrote %s (%s): %d variables, %d of them binary, and %d constraints.\n", r.File, r.Objective, r.Variables, r.Binaries, r.Constraints)
	if !r.ExactBrownOuts {
		fmt.Fprintln(w, "At this size it overlooks a little idle load, so its optimum may be slightly above the best schedule.")
	}
}

func runMissionsExport(in *invocation) error {
	setup, problem, err := in.missionProblem()
	if err != nil {
		return err
	}
	program, err := mip.New(problem)
	if err != nil {
		return err
	}
	r := &exportedProgram{
		File: in.text("out"), Objective: "maximise profit", MaxProfit: problem.Scenario.MaxProfit(),
		ExactBrownOuts: program.Exact(), missionSetup: setup,
	}
	if isMPS(r.File) {
		r.Objective = "minimise -profit"
	}
	if err := in.write(programFile(r.File, program)); err != nil {
		return err
	}
	r.Size = program.Size()
	return in.print(r)
}
