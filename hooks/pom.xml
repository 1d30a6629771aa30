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
    <dependency>
      <groupId>io.github.liveontologies</groupId>
      <artifactId>elk-reasoner</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rdfgit</groupId>
      <artifactId>vcs-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.rdfgit</groupId>
      <artifactId>storage-lmdb</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.rdfgit</groupId>
      <artifactId>syntax-owl</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
