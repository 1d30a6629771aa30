<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No module of the build, so that ROBOT keeps its own versions of Jena and the OWL API. -->
  <groupId>org.rdfgit</groupId>
  <artifactId>benchmarks-robot</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The class path of ROBOT, which the suite robot fetches when it runs</description>

  <dependencies>
    <dependency>
      <groupId>org.obolibrary.robot</groupId>
      <artifactId>robot-command</artifactId>
      <version>1.9.8</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>
</project>
