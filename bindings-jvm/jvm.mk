# Java and Kotlin. Paths are relative to the root of the repository.
MVN ?= mvn
MAVEN_REPO ?= $(BUILD)/maven
JAVA ?= $(if $(JAVA_HOME),$(JAVA_HOME)/bin/java,java)
# The tests run a second time on this one, if it is not the one that builds.
NEWEST_JAVA ?= $(shell sh bindings-jvm/newest-java.sh '$(JAVA)')

JVM_LIBRARY := libresultant_jni.$(SHARED)
JVM_NATIVES := $(BUILD)/jvm/native
JVM_PLATFORM := $(SYSTEM)$(MUSL)-$(subst arm64,aarch64,$(shell uname -m))
MAVEN = $(MVN) -B -ntp -f bindings-jvm/pom.xml -Dmaven.repo.local=$(MAVEN_REPO) \
	-Dresultant.natives=$(JVM_NATIVES) -Dresultant.platforms=$(JVM_PLATFORM) -Dresultant.example=$(TEST_LIBRARY)

# The public signatures of every module, from its classes under the folder $1.
JVM_CLASSPATH := org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
	-DincludeScope=compile -Dmdep.outputFile='$${project.build.directory}/classpath'
JVM_API = mkdir -p $(BUILD)/jvm && $(JAVA) \
	-cp "$$(printf '%s:' bindings-jvm/resultant*/$1/classes; awk '{ printf "%s:", $$0 }' bindings-jvm/resultant*/$1/classpath)" \
	bindings-jvm/tools/ListApi.java bindings-jvm/resultant*/$1/classes

JVM_DEMO_BUILT := $(BUILD)/jvm/demo-built
JVM_DEMO_SOURCES := bindings-jvm/pom.xml $(shell find bindings-jvm/resultant bindings-jvm/resultant-kotlin \
	examples/service-config/java examples/service-config/kotlin -name target -prune -o -type f -print)
JVM_DEMO = $(JAVA) --enable-native-access=ALL-UNNAMED
DEMO_JAVA = $(JVM_DEMO) -jar examples/service-config/java/target/service-config-java.jar $(SERVICE_CONFIG_LIB)
DEMO_KOTLIN = $(JVM_DEMO) -jar examples/service-config/kotlin/target/service-config-kotlin.jar $(SERVICE_CONFIG_LIB)

.PHONY: jvm-native test-jvm lint-jvm format-jvm dist-jvm install-jvm demo-setup-jvm
.PHONY: jvm-dist-native test-install-jvm api-jvm bench-jvm docs-jvm
lint: lint-jvm
dist: dist-jvm
docs: docs-jvm
test-install: test-install-jvm

jvm-native:
	$(CARGO) build --release --locked -p resultant-jni
	mkdir -p $(JVM_NATIVES)/native-libs/$(JVM_PLATFORM)
	cp -p $(TARGET)/release/$(JVM_LIBRARY) $(JVM_NATIVES)/native-libs/$(JVM_PLATFORM)/

# Each test JVM logs what -Xcheck:jni finds. There must be logs, and nothing found.
# It packages the demo's programs too, while the Kotlin compiler is warm.
test-jvm: jvm-dist-native test-library
	rm -f bindings-jvm/*/target/vm-*.log
	$(MAVEN) $(addprefix -Dnewest.java=,$(NEWEST_JAVA)) -Pexamples package
	@touch $(JVM_DEMO_BUILT)
	cat bindings-jvm/*/target/vm-*.log > $(BUILD)/jvm/vm.log
	! grep -E -A8 'WARNING|Warning:|FATAL ERROR' $(BUILD)/jvm/vm.log

# Spark is a large download, so its example has a target of its own.
.PHONY: test-spark
test-spark: jvm-native
	$(MAVEN) -Pspark -pl :clusters-java -am spotless:check test -Dtest=CheckTableTest -Dsurefire.failIfNoSpecifiedTests=false

lint-jvm:
	$(CARGO) fmt -p resultant-jni --check
	$(CARGO) clippy --locked -p resultant-jni -- -D warnings
	$(MAVEN) -Plint,examples,benches spotless:check test-compile $(JVM_CLASSPATH)
	$(call JVM_API,target/lint) > $(BUILD)/jvm/api.txt
	sh api/check.sh api/jvm.txt $(BUILD)/jvm/api.txt

api-jvm:
	@$(MAVEN) -q test-compile $(JVM_CLASSPATH) >&2
	@$(call JVM_API,target)

format-jvm:
	$(CARGO) fmt -p resultant-jni
	$(MAVEN) -Pexamples,benches,spark spotless:apply

# The library as it is released.
ifneq ($(ZIG_LINKS),)
jvm-dist-native: $(ZIG_READY)
	$(ZIG_BUILD) -p resultant-jni
	mkdir -p $(JVM_NATIVES)/native-libs/$(JVM_PLATFORM)
	cp $(ZIG_BUILT)/$(JVM_LIBRARY) $(JVM_NATIVES)/native-libs/$(JVM_PLATFORM)/
else
jvm-dist-native: jvm-native
endif

# It also installs into MAVEN_REPO, where test-install-jvm finds the jars.
dist-jvm: jvm-dist-native jvm-jars

.PHONY: jvm-jars
jvm-jars:
	rm -rf bindings-jvm/resultant/target/classes/dev/resultant/native-libs
	$(MAVEN) -q -Pdist -Dmaven.test.skip install
	rm -rf bindings-jvm/resultant/target/classes/dev/resultant/native-libs
	rm -rf dist/jvm
	mkdir -p dist/jvm
	cp $(foreach kind,.jar -sources.jar -javadoc.jar,bindings-jvm/resultant*/target/*-$(VERSION)$(kind)) dist/jvm/
	cp bindings-jvm/resultant-bom/target/flattened-pom.xml dist/jvm/resultant-bom-$(VERSION).pom

# The API reference of each published module: Javadoc for Java, and Dokka for Kotlin.
docs-jvm:
	$(MAVEN) -q -Pdist -Dmaven.test.skip package
	rm -rf $(BUILD)/docs/jvm
	for jar in $(CURDIR)/bindings-jvm/resultant*/target/*-$(VERSION)-javadoc.jar; do \
		folder=$(BUILD)/docs/jvm/$$(basename "$$jar" -$(VERSION)-javadoc.jar); \
		mkdir -p "$$folder" && (cd "$$folder" && jar xf "$$jar") || exit 1; \
	done

test-install-jvm: dist-jvm
	MVN='$(MVN)' JAVA='$(JAVA)' sh tests/install/jvm/run.sh $(VERSION) $(CURDIR)/dist/jvm $(MAVEN_REPO)

# `make bench-jvm JVM_ROWS=jobs` measures only that group. Each group has a JVM of its own.
JVM_ROWS ?= jobs chains failures scale
JVM_HEAP_jobs := -Xms1g -Xmx1g -XX:+UseG1GC -XX:+AlwaysPreTouch
JVM_HEAP_scale := -Xms5g -Xmx5g -Xmn3g -XX:+UseParallelGC -XX:+AlwaysPreTouch
bench-jvm: jvm-native
	$(MAVEN) -q -Pbenches,bench -pl :resultant-bench -am -Dmaven.test.skip package
	mkdir -p $(BUILD)/bench
	rm -f $(BUILD)/bench/jvm.tsv
	$(foreach rows,$(JVM_ROWS),$(JAVA) --enable-native-access=ALL-UNNAMED $(JVM_HEAP_$(rows)) \
		-jar benches/jvm/target/resultant-bench.jar $(rows) $(BUILD)/bench/jvm.tsv $(NEWEST_JAVA) &&) true
	@$(BENCH_TABLE) $(BUILD)/bench/jvm.tsv

# Into the user's own Maven repository.
install-jvm: jvm-native
	$(filter-out -Dmaven.repo.local=%,$(MAVEN)) -Dmaven.test.skip install

demo-setup-jvm: $(JVM_DEMO_BUILT) service-config
$(JVM_DEMO_BUILT): $(TARGET)/release/$(JVM_LIBRARY) $(JVM_DEMO_SOURCES)
	$(MAVEN) -q -Pexamples -pl :service-config-java,:service-config-kotlin -am -Dmaven.test.skip package
	@touch $@

$(TARGET)/release/$(JVM_LIBRARY): jvm-native ;

.PHONY: customers-java
customers-java: jvm-native
	$(MAVEN) -q -Pexamples -pl :customers-java -am -DskipTests package
	$(JAVA) --enable-native-access=ALL-UNNAMED -jar examples/customers/java/target/customers-java.jar \
		--micronaut.server.port=$(or $(PORT),8080)

.PHONY: customers-spring customers-ktor
customers-spring: CUSTOMERS_MAIN = example.customers.spring.Application --server.port=$(or $(PORT),8080)
customers-ktor: CUSTOMERS_MAIN = example.customers.ktor.ApplicationKt $(or $(PORT),8080)
customers-spring customers-ktor: customers-%: jvm-native
	$(MAVEN) -q -Pexamples -pl :$@ -am -DskipTests package $(subst Scope=compile,Scope=runtime,$(JVM_CLASSPATH))
	$(JAVA) --enable-native-access=ALL-UNNAMED \
		-cp "examples/customers/$*/target/classes:$$(cat examples/customers/$*/target/classpath)" $(CUSTOMERS_MAIN)

.PHONY: check-config-java
check-config-java: export CONFIG := $(CONFIG)
check-config-java: jvm-native
	$(MAVEN) -q -Pexamples -pl :check-config-java -am -Dmaven.test.skip package
	$(JAVA) --enable-native-access=ALL-UNNAMED -jar examples/check-config/java/target/check-config-java.jar "$$CONFIG"
