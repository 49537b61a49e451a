// Package missionscmd has the missions commands. They turn flags and scenario
// folders into the problems of packages mission, mip and experiment/missions, and print
// what those return. Start with missions.go; setup.go has the shared flags.
package missionscmd

import (
	"github.com/sunfloor/sunfloor/internal/cli/command"
)

// Command returns the group.
func Command() *command.Command {
	return &command.Command{
		Name:    "missions",
		Summary: "assign a network's nodes to sensing missions: simulate schemes, bound the best",
		About: "A scenario is a folder with nodes.csv (id,x_m,y_m and optionally shade) and missions.csv\n" +
			"(id,start_h,end_h,x_m,y_m,profit,demand; profit is per hour). A utilities.csv\n" +
			"(node,mission,utility) replaces utility by distance. See docs/research/missions.md.",
		Example: "sunfloor missions generate --nodes 200 --rate 4 --days 30 --out field\n" +
			"sunfloor missions bound field --weather site.csv --panel 12mW --battery 150J\n" +
			"sunfloor missions simulate field --weather site.csv --panel 12mW --battery 150J --strict",
		Subcommands: []*command.Command{missionsGenerate(), missionsExport(), missionsBound(), missionsSimulate(), missionsSweep(), missionsScore()},
	}
}
