<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rdfgit</groupId>
    <artifactId>rdfgit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hooks</artifactId>
  <description>Release checks, Git hook scripts and templates for CI</description>

  <dependencies>
    <dependency>
      <groupId>org.rdfgit</groupId>
      <artifactId>vcs-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-shacl</artifactId>
    </dependency>
  </dependencies>
</project>
