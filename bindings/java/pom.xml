<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>editkit</groupId>
  <artifactId>editkit</artifactId>
  <version>0.1.0</version>
  <name>editkit</name>
  <description>Exact, fast edit distances</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- The folder that holds the native library to put in the jar: the file, not a link. -->
    <editkit.libdir>${project.basedir}/../../target/release</editkit.libdir>
    <editkit.libname>libeditkit.so</editkit.libname>
    <editkit.platform>${os.name}-${os.arch}</editkit.platform>
    <!-- More to put in the jar: a folder for each platform, with its library and its JNI shim. -->
    <editkit.platforms>${project.build.directory}/platforms</editkit.platforms>
    <!-- What the tests run on. `make test-java` names the jar, whose classes differ by version. -->
    <editkit.tested>${project.build.outputDirectory}</editkit.tested>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${editkit.libdir}</directory>
        <includes>
          <include>${editkit.libname}</include>
        </includes>
        <!-- Loader looks here. -->
        <targetPath>META-INF/native/${editkit.platform}</targetPath>
      </resource>
      <resource>
        <directory>${editkit.platforms}</directory>
        <targetPath>META-INF/native</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <requireJavaVersion>
                  <version>17</version>
                  <message>Set JAVA_HOME to a JDK of 17 or later. ./find-jdk prints one.</message>
                </requireJavaVersion>
                <requireFilesExist>
                  <files>
                    <file>${editkit.libdir}/${editkit.libname}</file>
                  </files>
                  <message>Run cargo build --release first, or set editkit.libdir.</message>
                </requireFilesExist>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
        <configuration>
          <!-- A library from another folder may be older than the last copy. -->
          <overwrite>true</overwrite>
        </configuration>
        <executions>
          <!-- Java22 is whole in the base, for jars that merge ours and are not multi-release.
               It is empty from version 17 on, and whole again from 22 on. -->
          <execution>
            <id>java22</id>
            <phase>process-classes</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/META-INF/versions/22</outputDirectory>
              <resources>
                <resource>
                  <directory>${project.build.outputDirectory}</directory>
                  <includes>
                    <include>editkit/Java22*.class</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.0</version>
        <configuration>
          <compilerArgs>
            <arg>-Xlint:all</arg>
            <arg>-Xdoclint:all,-missing</arg>
            <arg>-Werror</arg>
            <!-- The first string that is joined the default way takes tens of milliseconds. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
          <!-- The stand-in for MemorySegment is read, and not compiled. -->
          <excludes>
            <exclude>java/**</exclude>
          </excludes>
          <implicit>none</implicit>
        </configuration>
        <executions>
          <execution>
            <id>java17</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>${project.basedir}/src/main/java17</compileSourceRoots>
              <multiReleaseOutput>true</multiReleaseOutput>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- The tests use more of the JDK than the module requires. -->
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.3</version>
        <configuration>
          <argLine>--enable-native-access=ALL-UNNAMED -Xcheck:jni</argLine>
          <classesDirectory>${editkit.tested}</classesDirectory>
          <useModulePath>false</useModulePath>
          <failIfNoTests>true</failIfNoTests>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <!-- Inflating the library would be the largest part of every program's first call. -->
            <compress>false</compress>
            <manifestEntries>
              <Multi-Release>true</Multi-Release>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
      </plugin>
    </plugins>
  </build>
</project>
