# make jar            bindings/java/target/editkit-VERSION.jar, with the native library inside
# make install-java   put that jar in the local Maven repository
# make test-java      the tests of the Java binding
# make bench-java     the cost of one call from Java, beside Apache Commons Text

.PHONY: jar install-java test-java lint-java bench-java

MVN ?= mvn
JAR := bindings/java/target/editkit-$(VERSION).jar
JAR_LIB := $(abspath $(TARGET_DIR)/java/libeditkit.so)
JAVA_BENCH := $(abspath $(TARGET_DIR)/bench-java)
WITH_JDK := JAVA_HOME=$$(bindings/java/find-jdk) && export JAVA_HOME &&
MAVEN = $(WITH_JDK) $(MVN) --batch-mode --no-transfer-progress -Deditkit.libdir="$(dir $(JAR_LIB))"

# Maven would pack the installed link instead of the file.
$(JAR_LIB): $(VERSIONED_LIB)
	@mkdir -p $(@D)
	cp $< $@

$(JAR): $(JAR_LIB) bindings/java/pom.xml $(shell find bindings/java/src/main)
	$(MAVEN) -f bindings/java --quiet -Dmaven.test.skip package
	@touch $@

jar: $(JAR)

install-java: $(JAR_LIB)
	$(MAVEN) -f bindings/java --quiet -Dmaven.test.skip install

test-java: $(JAR_LIB)
	$(MAVEN) -f bindings/java test

# The pom makes every warning of javac an error.
lint-java: $(JAR_LIB)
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
