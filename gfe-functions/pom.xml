<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridrdd</groupId>
    <artifactId>gridrdd-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>gridrdd-gfe-functions</artifactId>
  <description>The jar that is deployed to Geode servers.</description>

  <dependencies>
    <dependency>
      <groupId>io.gridrdd</groupId>
      <artifactId>gridrdd-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.geode</groupId>
      <artifactId>geode-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <!-- Geode's Deployment class carries these annotations, and javac warns without them. -->
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-annotations</artifactId>
      <version>2.13.2</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.swagger.core.v3</groupId>
      <artifactId>swagger-annotations</artifactId>
      <version>2.2.0</version>
      <scope>provided</scope>
    </dependency>
    <!-- Geode's entries do not load without Log4j. -->
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <version>${log4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- A server loads these as it starts, and must be able to on any Java that Geode supports. -->
          <execution>
            <id>compile-for-java-8</id>
            <phase>process-resources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>8</release>
              <implicit>none</implicit>
              <compilerArgs><arg>-Xlint:-options,-classfile</arg></compilerArgs>
              <includes>
                <include>**/geode/GridRdd*Function.java</include>
                <include>**/geode/Launcher.java</include>
                <include>**/geode/RowExpiry.java</include>
                <include>**/geode/Table*.java</include>
              </includes>
            </configuration>
          </execution>
          <execution>
            <id>default-compile</id>
            <configuration>
              <implicit>none</implicit>
              <excludes>
                <exclude>**/geode/GridRdd*Function.java</exclude>
                <exclude>**/geode/Launcher.java</exclude>
                <exclude>**/geode/RowExpiry.java</exclude>
                <exclude>**/geode/Table*.java</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Shading replaces the jar, so each build must start from a fresh one. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!-- An operator deploys one jar, so this one holds the classes of core too. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>io.gridrdd:gridrdd-core</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>io.gridrdd:gridrdd-core</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
