GO ?= go
GOLANGCI_LINT ?= golangci-lint

.PHONY: build install demo test lint generate bench dist clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/smcgeo ./cmd/smcgeo

install:
	CGO_ENABLED=0 $(GO) install -trimpath ./cmd/smcgeo

demo: build
	bin/smcgeo demo

# Compiling is most of a first run. So nothing gets debugging information, the large
# libraries that read files are not optimised, and vet is left to "make lint". GOFLAGS
# carries that to the builds that tests start. Tests make much short-lived garbage, hence GOGC.
LARGE = modernc.org github.com/xuri github.com/parquet-go google.golang.org github.com/andybalholm github.com/klauspost
QUICK = -trimpath -gcflags=all=-dwarf=false $(foreach path,$(LARGE),'-gcflags=$(path)/...=-dwarf=false -N -l')
TEST = GOFLAGS="$(QUICK)" GOGC=400 $(GO) test -vet=off

# The race detector keeps to the tests of goroutines. It needs a C compiler, and nothing else does.
RACE = CGO_ENABLED=1 $(TEST) -short -race
test:
	CGO_ENABLED=0 $(TEST) ./...
	@if command -v $(firstword $(shell $(GO) env CC)) >/dev/null 2>&1; then \
		set -ex; $(RACE) ./pkg/transport ./internal/relay ./pkg/protocol/internal/silent; \
		$(RACE) -run 'Cancel|Threads|MixedAgrees' ./internal/jobs ./pkg/protocol; \
	else \
		echo "No C compiler: skipping the race detector."; \
	fi
	CGO_ENABLED=0 $(TEST) -short -tags purego ./pkg/protocol ./pkg/protocol/internal/kernel

lint:
	$(GOLANGCI_LINT) run ./...
	$(GO) vet ./...
	@untidy=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .) || exit; \
	if [ -n "$$untidy" ]; then echo "Not formatted with gofmt:"; echo "$$untidy"; exit 1; fi

generate:
	$(GO) generate ./...

# BENCH selects benchmarks by name, as in "make bench BENCH=SlowLink".
BENCH ?= .
bench:
	$(GO) test -p 1 -run '^$$' -bench '$(BENCH)' -benchmem $$($(GO) list ./... | grep -v /scripts/bench)
	$(GO) test -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 0 ./scripts/bench

# Static archives for Linux, macOS and Windows, with their checksums.
dist:
	CGO_ENABLED=0 $(GO) run -trimpath ./scripts/dist

clean:
	rm -rf bin dist
