<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridrdd</groupId>
    <artifactId>gridrdd-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>gridrdd-sql-common</artifactId>
  <packaging>pom</packaging>
  <description>Regions as Spark SQL tables: the data source, the catalog and the streaming sink.</description>

  <dependencies>
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-rdd_${scala.binary.version}</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary.version}</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
