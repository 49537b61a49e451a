GO ?= go
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
BUILD = -trimpath -ldflags '-s -w -X main.version=$(VERSION)'
export CGO_ENABLED = 0

.PHONY: build test

build:
	$(GO) build $(BUILD) -o bin/sunfloor ./cmd/sunfloor

test:
	$(GO) test ./...
