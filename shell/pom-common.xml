<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridrdd</groupId>
    <artifactId>gridrdd-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>gridrdd-shell-common</artifactId>
  <packaging>pom</packaging>
  <description>The SQL shell, and the bundle's commands.</description>

  <dependencies>
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-sql_${scala.binary.version}</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- No class here uses it. The command functions-jar hands it out. -->
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-gfe-functions</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jline</groupId>
      <artifactId>jline-reader</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary.version}</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- For the bundle's functions-jar command. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>io.gridrdd</groupId>
                  <artifactId>gridrdd-gfe-functions</artifactId>
                  <version>${project.version}</version>
                  <overWrite>true</overWrite>
                  <outputDirectory>${project.build.outputDirectory}/io/gridrdd/internal/bundle</outputDirectory>
                  <destFileName>functions.jar</destFileName>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
