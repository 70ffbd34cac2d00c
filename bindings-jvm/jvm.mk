# Java and Kotlin. Paths are relative to the root of the repository.
MVN ?= mvn
MAVEN_REPO ?= $(BUILD)/maven
JAVA ?= $(if $(JAVA_HOME),$(JAVA_HOME)/bin/java,java)
# The tests run a second time on this one, if it is not the one that builds.
NEWEST_JAVA ?= $(shell sh bindings-jvm/newest-java.sh '$(JAVA)')

JVM_SYSTEM := $(shell uname -s | tr A-Z a-z)
JVM_LIBRARY := libresultant_jni.$(if $(filter darwin,$(JVM_SYSTEM)),dylib,so)
JVM_NATIVES := $(BUILD)/jvm/native
JVM_PLATFORM_DIR := $(JVM_NATIVES)/native-libs/$(JVM_SYSTEM)-$(subst arm64,aarch64,$(shell uname -m))
MAVEN = $(MVN) -B -ntp -f bindings-jvm/pom.xml -Dmaven.repo.local=$(MAVEN_REPO) \
	-Dresultant.natives=$(JVM_NATIVES) -Dresultant.example=$(SERVICE_CONFIG_LIB)

JVM_DEMO = $(JAVA) --enable-native-access=ALL-UNNAMED -Djna.library.path=$(dir $(SERVICE_CONFIG_LIB))
DEMO_JAVA = $(JVM_DEMO) -jar examples/service-config/java/target/service-config-java.jar
DEMO_KOTLIN = $(JVM_DEMO) -jar examples/service-config/kotlin/target/service-config-kotlin.jar

.PHONY: jvm-native test-jvm lint-jvm format-jvm dist-jvm install-jvm demo-setup-jvm demo-setup-java demo-setup-kotlin
test: test-jvm
lint: lint-jvm
dist: dist-jvm

jvm-native:
	$(CARGO) build --release --locked -p resultant-jni
	mkdir -p $(JVM_PLATFORM_DIR)
	cp -p $(TARGET)/release/$(JVM_LIBRARY) $(JVM_PLATFORM_DIR)/

# Each test JVM logs what -Xcheck:jni finds. There must be logs, and nothing found.
test-jvm: jvm-native service-config
	rm -f bindings-jvm/*/target/vm-*.log
	$(MAVEN) $(addprefix -Dnewest.java=,$(NEWEST_JAVA)) test
	cat bindings-jvm/*/target/vm-*.log > $(BUILD)/jvm/vm.log
	! grep -E -A8 'WARNING|Warning:|FATAL ERROR' $(BUILD)/jvm/vm.log

lint-jvm:
	$(CARGO) fmt -p resultant-jni --check
	$(CARGO) clippy --locked -p resultant-jni -- -D warnings
	$(MAVEN) -Plint,examples spotless:check test-compile

format-jvm:
	$(CARGO) fmt -p resultant-jni
	$(MAVEN) -Pexamples spotless:apply

dist-jvm: jvm-native
	$(MAVEN) -Dmaven.test.skip package
	rm -rf dist/jvm
	mkdir -p dist/jvm
	cp bindings-jvm/*/target/*-$(VERSION).jar dist/jvm/

# Into the user's own Maven repository.
install-jvm: jvm-native
	$(filter-out -Dmaven.repo.local=%,$(MAVEN)) -Dmaven.test.skip install

demo-setup-java demo-setup-kotlin: demo-setup-jvm
demo-setup-jvm: jvm-native service-config
	$(MAVEN) -q -Pexamples -pl :service-config-java,:service-config-kotlin -am -Dmaven.test.skip package

.PHONY: customers-java
customers-java: jvm-native
	$(MAVEN) -q -Pexamples -pl :customers-java -am -Dmaven.test.skip package
	$(JAVA) --enable-native-access=ALL-UNNAMED -jar examples/customers/java/target/customers-java.jar \
		--micronaut.server.port=$(or $(PORT),8080)
