<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>tycoon</groupId>
    <artifactId>tycoon</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ops</artifactId>
  <description>The operator's commands, main, packaging and the end-to-end tests.</description>

  <dependencies>
    <dependency>
      <groupId>tycoon</groupId>
      <artifactId>bank</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tycoon</groupId>
      <artifactId>sls</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tycoon</groupId>
      <artifactId>auctioneer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tycoon</groupId>
      <artifactId>agent-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <configuration>
          <rules>
            <bannedDependencies>
              <includes>
                <include>tycoon:market</include>
                <include>tycoon:security</include>
                <include>tycoon:protocol</include>
                <include>tycoon:service</include>
                <include>tycoon:bank</include>
                <include>tycoon:sls</include>
                <include>tycoon:virt</include>
                <include>tycoon:auctioneer</include>
                <include>tycoon:agent</include>
                <include>tycoon:agent-cli</include>
              </includes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
