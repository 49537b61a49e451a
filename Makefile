GO ?= go
PREFIX ?= $(HOME)/.local
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
BUILD = $(GO) build -ldflags '-s -w -X github.com/sunfloor/sunfloor/internal/cli/command.version=$(VERSION)'
PLATFORMS = linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

# DATA is the folder of real weather, for backtest and reproduce.
DATA ?= $(or $(SUNFLOOR_DATA),../shared/data)

# The packages with tests. A folder that sunfloor wrote tables into is a package too, or several.
TESTED = $$($(GO) list -e -f '{{if or .TestGoFiles .XTestGoFiles}}{{.ImportPath}}{{end}}' ./...)

export CGO_ENABLED = 0
export RAPID_SEED ?= 1

.PHONY: build test install dist bench backtest reproduce generate

build:
	$(BUILD) -o bin/sunfloor ./cmd/sunfloor

# go test runs in each package's folder, where a relative path would lead nowhere.
# .ci/run vets all code; here that would take much of a first run.
test:
	SUNFLOOR_DATA='$(abspath $(SUNFLOOR_DATA))' $(GO) test -vet=off $(TESTED)

install:
	$(BUILD) -o '$(DESTDIR)$(PREFIX)/bin/' ./cmd/sunfloor

dist:
	@set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*} arch=$${platform#*/}; \
		out=dist/sunfloor-$$os-$$arch; [ $$os != windows ] || out=$$out.exe; \
		echo $$out; GOOS=$$os GOARCH=$$arch $(BUILD) -trimpath -o $$out ./cmd/sunfloor; \
	done

# One package at a time, so that they do not compete. BENCH=Plan picks some.
bench:
	SUNFLOOR_DATA='$(abspath $(SUNFLOOR_DATA))' $(GO) test -p 1 -run '^$$' -bench '$(or $(BENCH),.)' -timeout 2h $(TESTED)

# The tables under docs/evidence.
backtest:
	$(GO) run ./horizon/internal/floorstudy -fit -risks out/risks.csv '$(DATA)/sites'
	$(GO) run ./plots/internal/riskplot out/risks.csv docs/evidence/risk.svg
	$(GO) run ./studies/size '$(DATA)/sites'
	$(GO) run ./studies/hardware '$(DATA)/sites'
	$(GO) run ./studies/gauge '$(DATA)/sites'
	$(GO) run ./studies/light '$(DATA)'
	$(GO) run ./studies/trw '$(DATA)/daily'

# Each paper's headline figures, beside ours.
reproduce: reproduce-buchli reproduce-khan reproduce-cammarano reproduce-gorlatova reproduce-laporta

SUN = '$(DATA)/subhourly/dwd-wuerzburg-solar.txt'
INDOORS = '$(DATA)/subhourly/indoor-lux.tsv'

reproduce-buchli:
	$(GO) run ./studies/compare '$(DATA)/daily'
reproduce-khan:
	$(GO) run ./studies/trw/paper '$(DATA)/daily'
reproduce-cammarano:
	$(GO) run ./studies/forecast $(SUN) $(INDOORS)
reproduce-gorlatova:
	$(GO) run ./studies/fair $(INDOORS) $(SUN)
reproduce-laporta:
	$(GO) run ./studies/missions '$(DATA)'

# Rewrites the generated files that a test keeps current.
generate:
	SUNFLOOR_DATA='$(abspath $(SUNFLOOR_DATA))' $(GO) test ./internal/cli -run 'TestGeneratedFilesAreCurrent|TestTheHeadlineAnswersAreThoseOnRecord' -update
