<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.resultant</groupId>
    <artifactId>resultant-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>resultant</artifactId>
  <name>Resultant for Java</name>

  <properties>
    <!-- Optimised code lets go of a handle soonest, which the tests of the boundary need. -->
    <test.jit.level>4</test.jit.level>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <!-- Inside the package, so that shading moves the libraries along with the classes. -->
        <directory>${resultant.natives}</directory>
        <targetPath>dev/resultant</targetPath>
      </resource>
      <resource>
        <directory>${resultant.root}</directory>
        <includes>
          <include>LICENSE</include>
        </includes>
        <targetPath>META-INF</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>jna</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <!-- JNA's own start-up does not pass -Xcheck:jni, so the tests that need it get a JVM without. -->
            <id>jna</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>jna</groups>
              <argLine>--enable-native-access=ALL-UNNAMED</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Resultant-Platforms>${resultant.platforms}</Resultant-Platforms>
            </manifestEntries>
          </archive>
        </configuration>
        <executions>
          <execution>
            <!-- The other modules' tests share the reader of the conformance cases. -->
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>dist</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <!-- As a module, it is documented without the packages that it does not export. -->
              <legacyMode>false</legacyMode>
              <sourceFileExcludes combine.self="override"/>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Without make, the library is taken from where cargo leaves it. -->
      <id>windows</id>
      <activation>
        <os>
          <family>windows</family>
        </os>
      </activation>
      <properties>
        <resultant.platforms>windows-x86_64</resultant.platforms>
        <resultant.example>${resultant.root}/target/release/test_library.dll</resultant.example>
      </properties>
      <build>
        <resources>
          <resource>
            <directory>${resultant.root}/target/release</directory>
            <includes>
              <include>resultant_jni.dll</include>
            </includes>
            <targetPath>dev/resultant/native-libs/windows-x86_64</targetPath>
          </resource>
        </resources>
      </build>
    </profile>
  </profiles>
</project>
