package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.cli.Invocation.PROJECT;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** An annotation cannot read the launcher's files of flags, so the benchmarks repeat them. */
class LauncherFlagsTest {
  private static List<String> matches(String file, String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(PROJECT.resolve(file)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void benchmarksForkWithTheLaunchersFlags() throws IOException {
    List<String> launcher = new ArrayList<>();
    for (String file : List.of("jvm.options", "gc.options")) {
      launcher.addAll(matches("cli/src/main/distribution/lib/" + file, "(?m)^(-.*)$"));
    }
    List<String> benchmarks =
        matches("benchmarks/src/main/java/org/stopband/benchmarks/LauncherFlags.java", "\"(.*)\"");
    assertThat(benchmarks).isNotEmpty().isEqualTo(launcher);
  }
}
