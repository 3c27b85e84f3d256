# make test-go    the tests of the Go binding
# make bench-go   the cost of one call from Go, beside a popular package

.PHONY: test-go lint-go bench-go

GO ?= go
GO_ENV := PKG_CONFIG_PATH="$(STAGE)/lib/pkgconfig" LD_LIBRARY_PATH="$(STAGE)/lib"
GO_BENCH := $(abspath $(TARGET_DIR)/bench-go)

# Go does not see that the C library changed, so -count=1 keeps it from reusing results. The docs'
# programs are built as a user would build them, without the checks.
test-go: stage
	$(GO_ENV) GOEXPERIMENT=cgocheck2 $(GO) -C bindings/go test -race -count=1 .
	$(GO_ENV) $(GO) -C bindings/go test -count=1 -run 'TestDocs|TestTextsAreNotCopied' .

lint-go: stage
	gofmt -d bindings/go | { ! grep ''; }
	$(GO_ENV) $(GO) -C bindings/go vet .

$(GO_BENCH): $(wildcard bindings/go/*.go bindings/go/watch.[ch] bindings/go/bench/*) | stage
	$(GO_ENV) $(GO) -C bindings/go/bench build -o $@ .

bench-go: $(GO_BENCH) stage
	$(GO_ENV) $(GO_BENCH)

TEST_ALL += test-go
LINT += lint-go
SCRIPTS += bindings/go/install-test bindings/go/ci-setup
