<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rdfgit</groupId>
    <artifactId>rdfgit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vcs-server</artifactId>
  <description>HTTP protocols and the web pages</description>

  <dependencies>
    <dependency>
      <groupId>org.rdfgit</groupId>
      <artifactId>vcs-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty</groupId>
      <artifactId>jetty-server</artifactId>
    </dependency>
    <dependency>
      <groupId>com.j2html</groupId>
      <artifactId>j2html</artifactId>
      <version>1.6.0</version>
    </dependency>
    <dependency>
      <!-- Version 6 needs a bundler, and inline styles that the pages' policy forbids. -->
      <groupId>org.webjars</groupId>
      <artifactId>codemirror</artifactId>
      <version>5.62.2</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
