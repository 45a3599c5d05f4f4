<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stopband</groupId>
    <artifactId>stopband</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>stopband-grape</artifactId>
  <description>Control problems and their optimisation.</description>

  <dependencies>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-files</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-filterfunc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-zdense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-fft</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
