<?xml version="1.0" encoding="UTF-8"?>
<!-- JGit's jar without its signature: class-data sharing skips signed jars. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>jgit</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.eclipse.jgit:org.eclipse.jgit</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>META-INF/*.SF</exclude>
          <exclude>META-INF/*.RSA</exclude>
          <exclude>META-INF/MANIFEST.MF</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
