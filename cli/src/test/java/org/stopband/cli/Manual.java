package org.stopband.cli;

import static org.stopband.cli.Invocation.PROJECT;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text of the README and of the pages under docs/. */
final class Manual {
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *(```+|~~~+)(.*?)\n(.*?)^ *\\1$");

  /** A fenced block. Its language is empty if it has no label. */
  record Block(String page, String language, String text) {}

  private Manual() {}

  /** Their paths from the project's root. */
  static List<String> pages() throws IOException {
    try (var files = Files.list(PROJECT.resolve("docs"))) {
      return Stream.concat(Stream.of("README.md"), files.map(file -> "docs/" + file.getFileName()))
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  /** A file, by its path from the project's root. */
  static String read(String path) throws IOException {
    return Files.readString(PROJECT.resolve(path));
  }

  /** A page without its fenced blocks. */
  static String prose(String page) throws IOException {
    return FENCED.matcher(read(page)).replaceAll("");
  }

  static List<Block> blocks() throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (String page : pages()) {
      FENCED
          .matcher(read(page))
          .results()
          .forEach(match -> blocks.add(new Block(page, match.group(2), match.group(3))));
    }
    return blocks;
  }

  static List<Block> blocks(String language) throws IOException {
    return blocks().stream().filter(block -> block.language().equals(language)).toList();
  }

  /** In the order of the pom. */
  static List<String> modules() throws IOException {
    return Pattern.compile("<module>(.+)</module>")
        .matcher(read("pom.xml"))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** The packages that are public API. A module without Javadoc offers none. */
  static List<String> offeredPackages() throws IOException {
    List<String> packages = new ArrayList<>();
    for (String module : modules()) {
      Path sources = PROJECT.resolve(module + "/src/main/java");
      if (!read(module + "/pom.xml").contains("maven.javadoc.skip")) {
        try (var files = Files.walk(sources)) {
          files
              .filter(file -> file.endsWith("package-info.java"))
              .map(
                  file ->
                      sources
                          .relativize(file.getParent())
                          .toString()
                          .replace(File.separatorChar, '.'))
              .filter(name -> !name.contains(".internal"))
              .forEach(packages::add);
        }
      }
    }
    return packages;
  }
}
