<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridrdd</groupId>
    <artifactId>gridrdd-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>gridrdd-api-common</artifactId>
  <packaging>pom</packaging>
  <description>The fluent API: the one dependency that a job declares.</description>

  <dependencies>
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-sql_${scala.binary.version}</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- No class here uses it, but a job may implement its QueryExecutor. -->
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-gfe-functions</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Only for the bundle. A job that depends on this module does not get it. -->
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-shell_${scala.binary.version}</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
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
  </dependencies>

  <build>
    <plugins>
      <!-- The bundle for spark-submit: the library and Geode's client, and nothing that Spark ships. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <!--
          The minimizer finds the classes in use with this library. Later versions also read META-INF/versions, which
          the bundle leaves out, and the plugin then warns about the module-info files there.
        -->
        <dependencies>
          <dependency>
            <groupId>org.vafer</groupId>
            <artifactId>jdependency</artifactId>
            <version>2.8.0</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>all</shadedClassifierName>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <includes>
                  <include>io.gridrdd:*</include>
                  <include>org.apache.geode:*</include>
                  <include>org.apache.shiro:shiro-core</include>
                  <include>com.google.guava:guava</include>
                  <include>com.google.guava:failureaccess</include>
                  <include>com.github.jsqlparser:*</include>
                  <include>org.ow2.asm:*</include>
                  <include>it.unimi.dsi:*</include>
                  <include>io.micrometer:*</include>
                  <include>io.github.classgraph:*</include>
                  <include>org.jline:jline-reader</include>
                  <include>org.jline:jline-terminal</include>
                  <include>antlr:*</include>
                  <include>commons-validator:*</include>
                  <include>javax.transaction:*</include>
                  <include>javax.resource:*</include>
                </includes>
              </artifactSet>
              <filters>
                <!-- These load classes by name, so the minimizer must keep them whole. -->
                <filter>
                  <artifact>io.gridrdd:*</artifact>
                  <includes><include>**</include></includes>
                </filter>
                <filter>
                  <artifact>org.apache.geode:*</artifact>
                  <includes><include>**</include></includes>
                </filter>
                <filter>
                  <artifact>org.apache.shiro:*</artifact>
                  <includes><include>**</include></includes>
                </filter>
                <filter>
                  <artifact>antlr:*</artifact>
                  <includes><include>**</include></includes>
                </filter>
                <!-- The rest of that jar is a copy of core. -->
                <filter>
                  <artifact>io.gridrdd:gridrdd-gfe-functions</artifact>
                  <includes>
                    <include>io/gridrdd/internal/server/**</include>
                    <include>io/gridrdd/spi/**</include>
                  </includes>
                </filter>
                <!-- These files name JLine's classes as they were before relocation, and would mislead another copy. -->
                <filter>
                  <artifact>org.jline:*</artifact>
                  <excludes><exclude>META-INF/**</exclude></excludes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                    <exclude>META-INF/versions/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>com.google.common</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.com.google.common</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.thirdparty</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.com.google.thirdparty</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>net.sf.jsqlparser</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.net.sf.jsqlparser</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.org.objectweb.asm</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>it.unimi.dsi</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.it.unimi.dsi</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.micrometer</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.io.micrometer</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.classgraph</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.io.github.classgraph</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>nonapi.io.github.classgraph</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.nonapi.io.github.classgraph</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.validator</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.org.apache.commons.validator</shadedPattern>
                </relocation>
                <!-- This package is the JDK's and stays. The first rule that matches wins; an exclude would double the time. -->
                <relocation>
                  <pattern>javax.transaction.xa.</pattern>
                  <shadedPattern>javax.transaction.xa.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>javax.transaction.</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.javax.transaction.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>javax.resource</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.javax.resource</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jline</pattern>
                  <shadedPattern>io.gridrdd.internal.shaded.org.jline</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>io.gridrdd.internal.bundle.Commands</mainClass>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.txt</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
