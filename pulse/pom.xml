<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stopband</groupId>
    <artifactId>stopband</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>stopband-pulse</artifactId>
  <description>Pulse sequences, spectra, noise models and frequency grids.</description>

  <dependencies>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-quantum</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-fft</artifactId>
    </dependency>
  </dependencies>
</project>
