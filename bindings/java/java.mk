# make jar            bindings/java/target/editkit-VERSION.jar, with the native library of this
#                     machine and of each platform that `make dist TARGET=...` has built
# make install-java   put that jar in the local Maven repository
# make test-java      the tests of the Java binding, on the oldest and the newest JDK
# make bench-java     the cost of the first call and of later ones, beside Apache Commons Text

.PHONY: jar jar-platform jar-platforms install-java test-java lint-java bench-java

MVN ?= mvn
JAR := bindings/java/target/editkit-$(VERSION).jar
JAVA_BUILD := $(abspath $(TARGET_DIR)/java)
JAVA_BENCH := $(abspath $(TARGET_DIR)/bench-java)
with-jdk = JAVA_HOME=$$(bindings/java/find-jdk $(1)) && export JAVA_HOME &&
WITH_JDK := $(call with-jdk)

# ---- One platform's folder in the jar, named as Platform.java does

java-if = $(if $(findstring $(1),$(PLATFORM)),$(2))
JAVA_OS := $(or $(call java-if,windows,Windows),$(call java-if,apple,Mac),$(call java-if,musl,Linux-musl),Linux)
JAVA_ARCH := $(subst x86_64,amd64,$(ARCH))
JAVA_FOLDER := $(JAVA_BUILD)/platforms/$(JAVA_OS)-$(JAVA_ARCH)
java-library = $(JAVA_FOLDER)/$(or $(call java-if,windows,$(1).dll),$(call java-if,apple,lib$(1).dylib),lib$(1).so)
JAR_LIB := $(call java-library,editkit)
JAR_SHIM := $(call java-library,editkit_jni)

# Maven would pack the installed link instead of the file.
$(JAR_LIB): $(SHARED_LIB)
	@mkdir -p $(@D)
	cp $< $@

$(JAVA_BUILD)/thunks.h: bindings/java/jni/thunks.awk include/editkit.h
	@mkdir -p $(@D)
	awk -f $^ >$@

# The jni_md.h of any JDK gives the right types for every 64-bit platform.
$(JAR_SHIM): bindings/java/jni/shim.c $(JAVA_BUILD)/thunks.h
	@mkdir -p $(@D)
	$(WITH_JDK) $(TARGET_CC) -shared -fPIC -O2 -s $(SHIM_FLAGS) -Iinclude -I$(JAVA_BUILD) -I"$$JAVA_HOME/include" \
	  -I"$$(dirname "$$JAVA_HOME"/include/*/jni_md.h)" -o $@ $< $(call java-if,linux,-ldl)

SHIM_FLAGS := -std=c99 -Wall -Wextra

jar-platform: $(JAR_LIB) $(JAR_SHIM)

# ---- The jar

MAVEN = $(WITH_JDK) $(MVN) --batch-mode --no-transfer-progress -Deditkit.libdir="$(JAVA_FOLDER)" \
  -Deditkit.libname=$(notdir $(JAR_LIB)) -Deditkit.platform=$(notdir $(JAVA_FOLDER)) \
  -Deditkit.platforms="$(JAVA_BUILD)/platforms"

$(JAR): $(JAR_LIB) $(JAR_SHIM) $(wildcard $(JAVA_BUILD)/platforms/*/*) bindings/java/pom.xml \
  $(shell find bindings/java/src/main)
	$(MAVEN) -f bindings/java --quiet -Dmaven.test.skip package
	@touch $@

# This also rebuilds a platform whose library is older than the sources.
jar-platforms:
	@for target in $(BUILT_TARGETS); do $(MAKE) -s jar-platform TARGET=$$target PREBUILT= || exit; done

# A make of its own sees the files that have just been made.
jar: jar-platforms
	@$(MAKE) --no-print-directory $(JAR) TARGET=

install-java: jar-platform jar-platforms
	$(MAVEN) -f bindings/java --quiet -Dmaven.test.skip install

java-tests = $(MAVEN) -f bindings/java -Deditkit.tested="$(abspath $(JAR))" \
  -Djvm="$$(bindings/java/find-jdk $(1))/bin/java"

# Through JNI on both sides of Java 22, and then without the shim.
test-java: $(JAR)
	$(call java-tests,--oldest) test
	$(call java-tests,--newest) surefire:test
	@if bindings/java/find-jdk 22 >/dev/null; then \
	  $(call java-tests,--newest) -Deditkit.jni=none surefire:test; \
	else echo "NOT TESTED: the foreign-function API"; [ -z "$${CI:-}" ]; fi

# The pom makes every warning of javac an error.
lint-java: jar-platform
	$(MAKE) -s $(JAVA_BUILD)/lint/$(notdir $(JAR_SHIM)) JAVA_FOLDER=$(JAVA_BUILD)/lint SHIM_FLAGS='$(SHIM_FLAGS) -Werror'
	$(MAVEN) -f bindings/java --quiet test-compile

$(JAVA_BENCH)/Bench.class: $(wildcard bindings/java/bench/*) | $(JAR)
	rm -rf $(@D)
	$(MAVEN) -f bindings/java/bench --quiet dependency:copy-dependencies -DoutputDirectory=$(@D)
	$(WITH_JDK) "$$JAVA_HOME/bin/javac" -Xlint:all -Werror -cp '$(JAR):$(@D)/*' -d $(@D) \
	  bindings/java/bench/Bench.java

bench-java: $(JAR) $(JAVA_BENCH)/Bench.class
	$(WITH_JDK) "$$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED \
	  -cp '$(JAR):$(JAVA_BENCH):$(JAVA_BENCH)/*' Bench

TEST_ALL += test-java
LINT += lint-java
SCRIPTS += bindings/java/find-jdk bindings/java/ci-setup bindings/java/install-test
