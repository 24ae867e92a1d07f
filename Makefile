GOLANGCI_LINT ?= go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

# nlparse is pure Go. Without cgo it links statically, and starts sooner.
export CGO_ENABLED = 0

.PHONY: build test lint bench

build:
	go build -o nlparse .

# TESTFLAGS=-v also shows which tests were skipped, and why.
test:
	go test $(TESTFLAGS) ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go build ./...
	$(GOLANGCI_LINT) run ./...

bench: build
	go run ./bench $(BENCHFLAGS)
