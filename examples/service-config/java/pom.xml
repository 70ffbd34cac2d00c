<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.resultant</groupId>
    <artifactId>resultant-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../../bindings-jvm/pom.xml</relativePath>
  </parent>

  <artifactId>service-config-java</artifactId>
  <name>Config checker in Java</name>

  <properties>
    <main.class>example.CheckConfig</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.resultant</groupId>
      <artifactId>resultant</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
