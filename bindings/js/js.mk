# make npm          the package, as target/npm/editkit-VERSION.tgz
# make playground   builds the page into target/playground, and serves it; PORT=8080
# make test-js      the package, the manual's recipes, and the page in Chromium
# make test-snippets   builds and runs the code that the page shows, in every language
# make test-wasm    the crate's own tests on the SIMD128 back end; WASM_TESTS=regex picks some
# make lint-js      ESLint, Prettier and tsc; make lint-wasm is clippy for that target
# make bench-js     the race against fastest-levenshtein
#
# WASM=file takes editkit.wasm from there instead of building it.

.PHONY: npm npm-files js-tools playground test-js test-snippets test-wasm lint-js lint-wasm bench-js

JS := bindings/js
JS_BIN := ../../node_modules/.bin
JS_TOOLS := node_modules/.package-lock.json
JS_FILES := $(JS)/dist/index.js $(JS)/dist/embedded.js
NPM_PACKAGE := $(abspath $(TARGET_DIR))/npm/editkit-$(VERSION).tgz
NPM_STAGE := $(TARGET_DIR)/npm-stage
PLAYGROUND := $(abspath $(TARGET_DIR))/playground
PORT ?= 8080

WASM_TARGET := wasm32-unknown-unknown
BUILT_WASM := $(TARGET_DIR)/$(WASM_TARGET)/release/editkit.wasm
WASM ?= $(BUILT_WASM)
WASM_CARGO := EDITKIT_BACK_ENDS= CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=-Ctarget-feature=+simd128 \
  platforms/cargo $(WASM_TARGET)

TEST_ALL += test-js test-snippets test-wasm
LINT += lint-js lint-wasm
SCRIPTS += $(JS)/ci-setup $(JS)/clippy $(JS)/test/unstable-rustc

$(BUILT_WASM): Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs')
	$(WASM_CARGO) rustc --lib --release --features javascript --crate-type cdylib -- -Cstrip=symbols
	@touch $@

js-tools: $(JS_TOOLS)
$(JS_TOOLS): package-lock.json
	@command -v npm >/dev/null || { echo "This needs Node.js 20 or later, with npm." >&2; exit 1; }
	npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error

$(JS)/dist/index.js: $(JS_TOOLS) $(JS)/tsconfig.json $(wildcard $(JS)/src/*.ts)
	cd $(JS) && $(JS_BIN)/tsc

$(JS)/dist/embedded.js: $(WASM)
	@mkdir -p $(@D)
	install -m 644 $< $(@D)/editkit.wasm
	{ printf 'export default "'; base64 < $< | tr -d '\n'; echo '";'; } > $@

# What npm asks for when it installs from a git URL. For that, package.json has to be at the root.
npm-files: $(JS_FILES)

# The package is packed without the script for git, of which npm would warn those who install it.
npm: $(NPM_PACKAGE)
$(NPM_PACKAGE): $(JS_FILES) package.json
	@rm -rf $(NPM_STAGE) && mkdir -p $(@D) $(NPM_STAGE)/$(JS)
	cp package.json $(NPM_STAGE) && cp -R $(JS)/dist $(NPM_STAGE)/$(JS)
	cd $(NPM_STAGE) && npm pkg delete scripts devDependencies prettier && \
	  npm pack --loglevel=error --pack-destination $(@D)

$(PLAYGROUND)/index.html: $(JS_FILES) $(wildcard $(JS)/playground/*)
	cd $(JS) && $(JS_BIN)/vite build playground --base ./ --outDir $(@D) --emptyOutDir --logLevel error

playground: $(PLAYGROUND)/index.html
	cd $(JS) && $(JS_BIN)/vite preview playground --outDir $(PLAYGROUND) --host 127.0.0.1 --port $(PORT)

test-js: $(NPM_PACKAGE) $(PLAYGROUND)/index.html
	cd $(JS) && NPM_PACKAGE=$(NPM_PACKAGE) PLAYGROUND=$(PLAYGROUND) \
	  node --test --test-reporter=spec $(or $(JS_TESTS),test/*.test.js)

# Python's makefile is read after this one, so its variables serve only in the recipe.
test-snippets: $(JS_FILES) $(PLAYGROUND)/index.html stage jar
	$(MAKE) -s $(PYTHON_PACKAGE)
	$(WITH_JDK) cd $(JS) && PLAYGROUND=$(PLAYGROUND) STAGE=$(STAGE) JAR=$(abspath $(JAR)) \
	  PYTHON=$(PYTHON_BIN)/python RELEASE=$(abspath $(RELEASE)) node --test --test-reporter=spec test/snippets.js

# The profile "bench" makes the tests, and shares the release build's dependencies. The tests' own
# harness (src/testing/wasm.rs) needs an unstable feature, which the wrapper allows.
test-wasm:
	tests=$$(RUSTC_WORKSPACE_WRAPPER=$(abspath $(JS))/test/unstable-rustc \
	  $(WASM_CARGO) rustc --lib --profile bench --message-format=json-render-diagnostics \
	  -- -Copt-level=1 -Clto=off -Cdebug-assertions | sed -n 's/.*"executable":"\([^"]*\)".*/\1/p') && \
	  node $(JS)/test/core.js "$$tests" "$(WASM_TESTS)"

lint-wasm:
	RUSTC_WORKSPACE_WRAPPER=$(abspath $(JS))/clippy $(WASM_CARGO) check --release --features javascript

lint-js: $(JS)/dist/index.js
	cd $(JS) && $(JS_BIN)/tsc -p playground && $(JS_BIN)/eslint && $(JS_BIN)/prettier --log-level warn --ignore-path ../../.gitignore --check .

bench-js: $(JS_FILES)
	node $(JS)/bench/race.js
