package main

func missionsCommand() *command {
	return &command{
		name:    "missions",
		summary: "assign a network's nodes to sensing missions: simulate schemes, bound the best",
		about: "A scenario is a folder with nodes.csv (id,x_m,y_m and optionally shade) and missions.csv\n" +
			"(id,start_h,end_h,x_m,y_m,profit,demand; profit is per hour). A utilities.csv\n" +
			"(node,mission,utility) replaces utility by distance. See docs/missions.md.",
		example: "sunfloor missions generate --nodes 200 --rate 4 --days 30 --out field\n" +
			"sunfloor missions bound field --weather site.csv --panel 12mW --battery 150J\n" +
			"sunfloor missions simulate field --weather site.csv --panel 12mW --battery 150J --strict",
		subcommands: []*command{missionsGenerate(), missionsExport(), missionsBound(), missionsSimulate(), missionsSweep()},
	}
}
