package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.cli.Invocation.PROJECT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.fixtures.ChildJvm;

class GalleryTest {
  @TempDir Path folder;

  private static List<String> matches(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(PROJECT.resolve("docs/gallery.md")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void theProgramDrawsThePagesFiguresWithThePagesCalls() throws IOException, InterruptedException {
    Path source = PROJECT.resolve("examples/Gallery.java");
    ChildJvm.run(ChildJvm.command("-Dfile.encoding=UTF-8", source.toString(), folder.toString()));
    List<String> shown = matches("\\(figures/(.+?)\\)");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(shown);
    assertThat(shown).allMatch(name -> Files.exists(PROJECT.resolve("docs/figures/" + name)));
    String program = Files.readString(source).replaceAll("\\s", "");
    assertThat(matches(": `(.+?)`\n"))
        .hasSameSizeAs(shown)
        .allSatisfy(call -> assertThat(program).contains(call.replaceAll("\\s", "")));
  }
}
