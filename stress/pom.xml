<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.entente</groupId>
    <artifactId>entente-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>entente-stress</artifactId>
  <name>Entente stress tests</name>
  <description>Concurrency checks of the library. Not published.</description>

  <properties>
    <program>true</program>
    <program.mainClass>dev.entente.stress.Main</program.mainClass>
    <jcstress.version>0.16</jcstress.version>
    <!-- A short run ends before the optimizing compiler would pay for itself. -->
    <lincheck.jvm>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms512m</lincheck.jvm>
    <!-- jcstress's classes have annotations whose library it does not bring. -->
    <javac.lint>all,-processing,-classfile</javac.lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.entente</groupId>
      <artifactId>entente</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.entente</groupId>
      <artifactId>entente-store</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Off when the launcher builds the command, which then need not fetch or build these. -->
    <profile>
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.entente</groupId>
          <artifactId>entente-benchmarks</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.jetbrains.lincheck</groupId>
          <artifactId>lincheck</artifactId>
          <version>3.7</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.openjdk.jcstress</groupId>
          <artifactId>jcstress-core</artifactId>
          <version>${jcstress.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jcstress</groupId>
                  <artifactId>jcstress-core</artifactId>
                  <version>${jcstress.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>default-test</id>
                <configuration>
                  <excludedGroups>lincheck</excludedGroups>
                </configuration>
              </execution>
              <!-- Lincheck rewrites the engine's classes, so its tests need a JVM of their own. -->
              <execution>
                <id>lincheck</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <groups>lincheck</groups>
                  <argLine>${lincheck.jvm}</argLine>
                  <systemPropertyVariables>
                    <junit.jupiter.testclass.order.default>org.junit.jupiter.api.ClassOrderer$OrderAnnotation</junit.jupiter.testclass.order.default>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>deep</id>
      <activation>
        <property>
          <name>lincheck.depth</name>
        </property>
      </activation>
      <properties>
        <lincheck.jvm>-Djunit.jupiter.execution.timeout.mode=disabled</lincheck.jvm>
      </properties>
    </profile>
    <!-- Runs the jcstress tests once in each mode. -->
    <profile>
      <id>jcstress</id>
      <properties>
        <jcstress.options>-m quick</jcstress.options>
        <jcstress.command>-cp %classpath org.openjdk.jcstress.Main ${jcstress.options}</jcstress.command>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>test</classpathScope>
              <workingDirectory>${project.build.directory}/jcstress</workingDirectory>
            </configuration>
            <executions>
              <execution>
                <id>fine</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>${jcstress.command} -r fine -jvmArgsPrepend -Dentente.mode=fine</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>coarse</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>${jcstress.command} -r coarse -jvmArgsPrepend -Dentente.mode=coarse</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>hybrid</id>
                <phase>test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>${jcstress.command} -r hybrid -jvmArgsPrepend -Dentente.mode=hybrid</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
