<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridrdd</groupId>
    <artifactId>gridrdd-shell-common</artifactId>
    <version>${revision}</version>
    <relativePath>pom-common.xml</relativePath>
  </parent>

  <!-- This file only names the artifact for Scala 2.12. Dependencies and plugins go in pom-common.xml. -->
  <artifactId>gridrdd-shell_2.12</artifactId>
</project>
