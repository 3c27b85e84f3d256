# make test-install   builds and runs a program in each language against the packages alone;
#                     STEPS=bindings/go/install-test runs just that step

.PHONY: test-install

TEST_ALL += test-install
SCRIPTS += packaging/install-test $(wildcard packaging/test/*)

test-install: dist
	MAKE="$(MAKE_COMMAND)" PREBUILT="$(RELEASE)" packaging/test/layout
	packaging/install-test $(DIST) $(STEPS)
