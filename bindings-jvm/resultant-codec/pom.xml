<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.resultant</groupId>
    <artifactId>resultant-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>resultant-codec</artifactId>
  <name>Resultant's JSON for mapping frameworks</name>
  <description>Shared by the modules for serializers. It has no API of its own.</description>

  <dependencies>
    <dependency>
      <groupId>dev.resultant</groupId>
      <artifactId>resultant</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.resultant</groupId>
      <artifactId>resultant-kotlin</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Automatic-Module-Name>dev.resultant.internal.codec</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
