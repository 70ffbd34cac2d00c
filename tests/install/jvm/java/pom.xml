<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>app</groupId>
    <artifactId>app</artifactId>
    <version>1</version>
  </parent>
  <artifactId>app-java</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.resultant</groupId>
      <artifactId>resultant</artifactId>
    </dependency>
  </dependencies>
</project>
