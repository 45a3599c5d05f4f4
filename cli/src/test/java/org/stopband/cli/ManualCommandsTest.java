package org.stopband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.cli.Invocation.PROJECT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command line of the manual runs here, or in a script or test that the table names. */
class ManualCommandsTest {
  private static final String ALL_CHECKS = ".ci/run";
  private static final String CLUSTER = ".ci/cluster-test";
  private static final String INSTALL = ".ci/install-test";
  private static final String GALLERY = "cli/src/test/java/org/stopband/cli/GalleryTest.java";

  /** How a command starts in the manual, the file that runs it, and its words there. */
  private record Elsewhere(String start, String file, String words) {}

  private static final List<Elsewhere> ELSEWHERE =
      List.of(
          new Elsewhere("mvn verify", ALL_CHECKS, "--no-transfer-progress verify"),
          new Elsewhere("mvn package -DskipTests", ALL_CHECKS, "--no-transfer-progress verify"),
          new Elsewhere(
              "apt install python3-jpype python3-numpy", ALL_CHECKS, "apt-get install -y -qq"),
          new Elsewhere(
              "/usr/bin/python3 examples/from_python.py",
              ALL_CHECKS,
              "/usr/bin/python3 examples/from_python.py"),
          new Elsewhere(
              "java -Dfile.encoding=UTF-8 -cp \"$(./stopband classpath)\" examples/Gallery.java",
              GALLERY,
              "examples/Gallery.java"),
          new Elsewhere("mvn package -Prelease", INSTALL, "maven -Prelease -pl cli -am"),
          new Elsewhere("tar -C ~ -xzf", INSTALL, "-xzf"),
          new Elsewhere(
              "~/stopband-1.0.0/bin/stopband optimize",
              INSTALL,
              "optimize \"$install/examples/robust-x.yaml\""),
          new Elsewhere("java @", INSTALL, "java \"@$install/lib/jvm.options\""),
          new Elsewhere(
              "mkdir ~/stopband-1.0.0/lib/cluster", INSTALL, "mkdir \"$install/lib/cluster\""),
          new Elsewhere(
              "cp cluster/target/launcher/{lib,spark}/*.jar",
              INSTALL,
              "cluster/target/launcher/{lib,spark}/*.jar"),
          new Elsewhere("./stopband classpath --cluster", CLUSTER, "classpath --cluster"),
          new Elsewhere(
              "./stopband sweep examples/gate-time.yaml --master spark://",
              CLUSTER,
              "--master \"$master\""),
          new Elsewhere(
              "lib=$(ls cli/target/launcher/lib/*.jar cluster/target/launcher/lib/*.jar",
              CLUSTER,
              "{cli,cluster}/target/launcher/lib/*.jar"),
          new Elsewhere(
              "spark-submit --master spark://HOST:7077 --jars \"$lib\" --class org.stopband.cli.Main",
              CLUSTER,
              "SparkSubmit --master \"$master\" --jars"));

  /** Commands that nothing runs: one serves until it is stopped, and the other measures time. */
  private static final List<String> NOT_RUN = List.of("notebooks/open", "benchmarks/compare");

  @TempDir Path folder;

  /** Without comments, and with continued lines joined. */
  private static List<String> commands() throws IOException {
    return Manual.blocks("sh").stream()
        .flatMap(block -> block.text().replaceAll("\\\\\n *", "").lines())
        .map(line -> line.replaceFirst("(^| )#.*", "").strip())
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private void run(String command) throws IOException {
    List<Object> arguments = new ArrayList<>();
    for (String word : command.substring(command.indexOf(' ') + 1).split(" +")) {
      arguments.add(word.startsWith("examples/") ? PROJECT.resolve(word) : word);
    }
    arguments.addAll(List.of("--out", folder));
    Invocation run = Invocation.of(arguments.toArray());
    assertThat(run.status()).as("%s: %s", command, run.err()).isZero();
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void everyCommandRunsHereOrElsewhere() throws IOException {
    for (String command : commands()) {
      if (ELSEWHERE.stream().noneMatch(row -> command.startsWith(row.start()))
          && NOT_RUN.stream().noneMatch(command::startsWith)) {
        assertThat(command).as("a command that needs a row in the table").startsWith("./stopband ");
        run(command);
      }
    }
  }

  @Test
  void theTableIsUpToDate() throws IOException {
    for (Elsewhere row : ELSEWHERE) {
      assertThat(commands()).as("%s", row).anyMatch(command -> command.startsWith(row.start()));
      assertThat(Manual.read(row.file())).contains(row.words());
      if (row.file().endsWith("-test")) {
        assertThat(Manual.read(ALL_CHECKS).lines()).contains(row.file());
      }
    }
  }

  @Test
  void theSynopsisNamesCommandsWithTheirOptions() throws IOException {
    List<String> lines =
        Manual.blocks("text").stream().flatMap(block -> block.text().lines()).toList();
    assertThat(lines).isNotEmpty().allMatch(line -> line.startsWith("stopband "));
    for (String line : lines) {
      String command = line.split(" +", -1)[1];
      String help = Invocation.of(command, "--help").out();
      assertThat(help).contains("stopband " + command);
      Pattern.compile("--[a-z]+")
          .matcher(line)
          .results()
          .forEach(option -> assertThat(help).contains(option.group()));
    }
  }
}
