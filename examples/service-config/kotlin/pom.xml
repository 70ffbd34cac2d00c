<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.resultant</groupId>
    <artifactId>resultant-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../../bindings-jvm/pom.xml</relativePath>
  </parent>

  <artifactId>service-config-kotlin</artifactId>
  <name>Config checker in Kotlin</name>

  <properties>
    <main.class>example.CheckConfigKt</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.resultant</groupId>
      <artifactId>resultant-kotlin</artifactId>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>src/main/kotlin</sourceDirectory>
    <plugins>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
