<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.resultant</groupId>
    <artifactId>resultant-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../../bindings-jvm/pom.xml</relativePath>
  </parent>

  <artifactId>check-config-java</artifactId>
  <name>Config checker on Bean Validation</name>

  <properties>
    <main.class>example.check.CheckConfig</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.resultant</groupId>
      <artifactId>resultant-jackson3</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.resultant</groupId>
      <artifactId>resultant-validation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hibernate.validator</groupId>
      <artifactId>hibernate-validator</artifactId>
      <version>${hibernate.validator.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.glassfish.expressly</groupId>
      <artifactId>expressly</artifactId>
      <version>${expressly.version}</version>
      <scope>runtime</scope>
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
