<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.stopband</groupId>
    <artifactId>stopband</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>stopband-plotting</artifactId>
  <description>Figures.</description>

  <dependencies>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-dynamics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-grape</artifactId>
    </dependency>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-files</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <!-- Figures hold no bitmaps, and need none of Batik's image codecs or translated messages. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.xmlgraphics</groupId>
          <artifactId>xmlgraphics-commons</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.xmlgraphics</groupId>
          <artifactId>batik-i18n</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.stopband</groupId>
      <artifactId>stopband-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
