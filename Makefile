# The linter takes far longer to build than to run, so it is built without optimisation.
GOLANGCI_LINT ?= go run -gcflags='github.com/...=-N -l -dwarf=false' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
FUZZTIME ?= 1m

# nlparse is pure Go. Without cgo it links statically, and starts sooner.
export CGO_ENABLED = 0

.PHONY: build test lint fuzz bench pictures dist

build:
	go build -o nlparse .

# TESTFLAGS=-v also shows which tests were skipped, and why.
test:
	go test $(TESTFLAGS) ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go build ./...
	$(GOLANGCI_LINT) run ./...

# Runs each fuzz target for FUZZTIME. `make test` runs only their seeds.
fuzz:
	@set -e; for file in $$(git grep -l '^func Fuzz' -- '*_test.go'); do \
	  for target in $$(sed -n 's/^func \(Fuzz[A-Za-z]*\).*/\1/p' $$file); do \
	    echo $$target; go test ./$$(dirname $$file) -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME); \
	  done; \
	done

# BITPAR may name a BitPar binary. BENCHFLAGS=-h lists the options.
bench: build
	go run ./bench $(BENCHFLAGS)

pictures: build
	./nlparse chart -g toy.cfg -o docs/images/chart.svg "N V N V V 的"
	./nlparse chart -g tomita.cfg -e glr -o docs/images/stack.svg "Pron V Det N Prep Det N"
	./nlparse forest -g tomita.cfg -o docs/images/forest.svg "Pron V Det N Prep Det N"

# VERSION, if set, is what `nlparse --version` prints.
dist:
	go run ./tools/dist -version "$(VERSION)"
