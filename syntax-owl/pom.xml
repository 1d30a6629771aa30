<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rdfgit</groupId>
    <artifactId>rdfgit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>syntax-owl</artifactId>
  <description>OBO, OWL functional syntax, Manchester syntax and OWL/XML</description>

  <dependencies>
    <dependency>
      <groupId>org.rdfgit</groupId>
      <artifactId>vcs-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>owlapi-impl</artifactId>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>owlapi-oboformat</artifactId>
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
  </dependencies>
</project>
