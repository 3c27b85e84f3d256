# make go         target/go, a Go module that holds the library
# make test-go    the tests of the Go binding
# make bench-go   the cost of one call from Go, beside a popular package

.PHONY: go test-go lint-go bench-go

GO ?= go
GO_ENV := PKG_CONFIG_PATH="$(STAGE)/lib/pkgconfig"
GO_BENCH := $(abspath $(TARGET_DIR)/bench-go)
GO_MODULE := $(TARGET_DIR)/go
GO_SOURCES := $(filter-out %_test.go,$(wildcard bindings/go/*.go bindings/go/*.[ch])) bindings/go/go.mod

go: $(SEALED_LIB)
	@rm -rf $(GO_MODULE) && mkdir -p $(GO_MODULE)
	@cp $(GO_SOURCES) include/editkit.h $(SEALED_LIB) $(GO_MODULE)
	@sed "s/@CHECKSUM@/$$(cksum <$(SEALED_LIB))/; s/@SYSTEM_LIBS@/$(SYSTEM_LIBS)/" \
	  bindings/go/link.go.in >$(GO_MODULE)/link.go
	@echo "The Go module is $(abspath $(GO_MODULE))"

# Go does not see that the C library changed, so -count=1 keeps it from reusing results. The docs'
# programs are built as a user would build them, without the checks.
test-go: stage
	$(GO_ENV) GOEXPERIMENT=cgocheck2 $(GO) -C bindings/go test -race -count=1 .
	$(GO_ENV) $(GO) -C bindings/go test -count=1 -run 'TestDocs|WithoutCgo|TestTextsAreNotCopied' .

lint-go: stage
	gofmt -d bindings/go | { ! grep ''; }
	$(GO_ENV) $(GO) -C bindings/go vet .

$(GO_BENCH): $(GO_SOURCES) $(wildcard bindings/go/bench/*) $(SEALED_LIB) | stage
	@rm -f $@
	$(GO_ENV) $(GO) -C bindings/go/bench build -o $@ .

bench-go: $(GO_BENCH)
	$(GO_BENCH)

TEST_ALL += test-go
LINT += lint-go
SCRIPTS += bindings/go/install-test bindings/go/ci-setup
