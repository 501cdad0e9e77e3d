<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>stickbreak</groupId>
  <artifactId>stickbreak-compatibility</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>The class path of japicmp, for check_compatibility</description>

  <dependencies>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
  </dependencies>
</project>
