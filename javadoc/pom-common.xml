<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridrdd</groupId>
    <artifactId>gridrdd-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>gridrdd-javadoc-common</artifactId>
  <packaging>pom</packaging>
  <description>The API reference of all public packages, as a Javadoc jar.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary.version}</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-streaming_${scala.binary.version}</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-testkit_${scala.binary.version}</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.2</version>
        <configuration>
          <sourcepath>../api/src/main/java;../sql/src/main/java;../client/src/main/java;../typed-model/src/main/java;../core/src/main/java;../gfe-functions/src/main/java;../testkit/src/main/java</sourcepath>
          <sourceFileExcludes>
            <sourceFileExclude>**/internal/**</sourceFileExclude>
          </sourceFileExcludes>
          <doctitle>GridRDD ${project.version}</doctitle>
          <windowtitle>GridRDD ${project.version}</windowtitle>
          <!-- A sentence often says all that a @param or @return would. -->
          <doclint>all,-missing</doclint>
          <failOnWarnings>true</failOnWarnings>
          <detectOfflineLinks>false</detectOfflineLinks>
          <notimestamp>true</notimestamp>
          <quiet>true</quiet>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
