<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rdfgit</groupId>
    <artifactId>rdfgit-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>vcs-spark</artifactId>
  <description>The data source for Apache Spark, and the import on it</description>
  <dependencyManagement>
    <dependencies>
      <!-- Spark's own version. Jena's BOM would choose one that Spark cannot start with. -->
      <dependency>
        <groupId>jakarta.servlet</groupId>
        <artifactId>jakarta.servlet-api</artifactId>
        <version>5.0.0</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <dependency>
      <groupId>org.rdfgit</groupId>
      <artifactId>vcs-core</artifactId>
    </dependency>
    <dependency>
      <!-- Executors must know which files of a folder are RDF, in order to refuse them. -->
      <groupId>org.rdfgit</groupId>
      <artifactId>syntax-owl</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <scope>provided</scope>
      <exclusions>
        <!-- The manifest must name the version that the distribution has. -->
        <exclusion>
          <groupId>com.google.code.findbugs</groupId>
          <artifactId>jsr305</artifactId>
        </exclusion>
        <!-- The tests have a logger already. -->
        <exclusion>
          <groupId>org.apache.logging.log4j</groupId>
          <artifactId>log4j-slf4j2-impl</artifactId>
        </exclusion>
      </exclusions>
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
      <artifactId>hooks</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <!-- It names the jars that go to the executors. -->
              <addClasspath>true</addClasspath>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Starting Spark takes longer than most tests. -->
          <forkCount>1</forkCount>
          <argLine>${tests.options} -XX:TieredStopAtLevel=1 --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
