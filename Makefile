GO ?= go
GOLANGCI_LINT ?= golangci-lint

.PHONY: build install demo test test-slow lint generate bench dist clean

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/smcgeo ./cmd/smcgeo

install:
	CGO_ENABLED=0 $(GO) install -trimpath ./cmd/smcgeo

demo: build
	bin/smcgeo demo

# The quick tier, without the long tests and most random trials. Vet is left to "make lint".
TEST = $(GO) test -trimpath -vet=off
test:
	CGO_ENABLED=0 $(TEST) -short ./...

# The slow tier: every test in full, the costs page, the archives, the portable AES, and the
# race detector. That keeps to the tests of goroutines. Only it needs a C compiler.
RACE = CGO_ENABLED=1 $(TEST) -short -race
test-slow:
	CGO_ENABLED=0 $(TEST) -tags slow ./...
	CGO_ENABLED=0 $(TEST) -short -tags purego ./pkg/protocol ./pkg/protocol/internal/kernel
	$(RACE) ./pkg/transport ./internal/relay ./pkg/protocol/internal/silent
	$(RACE) -run 'Cancel|Threads|MixedAgrees' ./internal/jobs ./pkg/protocol

lint:
	$(GOLANGCI_LINT) run ./...
	$(GO) vet -tags slow ./...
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
