package org.stopband.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.jobs.Job;
import org.stopband.jobs.JobException;
import org.stopband.jobs.Sweep;
import org.stopband.jobs.SweepResult;

class SparkSweepTest {
  private static final String JOB =
      """
      parameters: {length: 2, seed: 0}
      dims: [2]
      dt: {duration: length, segments: 6}
      control:
        x: {operator: X/2, bounds: [-2, 2]}
        y: {operator: Y/2, amplitude: 0.1}
      noise:
        z: {operator: Z/2, spectrum: {file: data/noise.csv, frequency: rad/s, sided: one}}
      omega: {min: 0.1, max: 10, points: 20}
      target: {gate: X}
      optimize: {seed: seed, max_iterations: 10}
      simulate: {method: noise-monte-carlo, samples: 4, seed: seed, times: {points: 2}}
      """;

  @TempDir Path folder;

  private Sweep sweep() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("data")).resolve("noise.csv"),
        "w,S\n0.01,1e-2\n100,1e-6\n");
    return Sweep.of(Job.read(Files.writeString(folder.resolve("job.yaml"), JOB)))
        .withCommand("analyze")
        .over("length", 2, -1, 3);
  }

  private void assertSameFiles(String... names) {
    for (String name : names) {
      assertThat(folder.resolve("spark").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("threads").resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "optimize", "simulate"})
  void sparkGivesTheBytesThatThreadsGive(String command) throws IOException {
    Sweep sweep = sweep().withCommand(command).over("seed", 0, 1);
    sweep.run(folder.resolve("threads"));
    SweepResult result = sweep.withMaster("local[2]").run(folder.resolve("spark"));
    assertThat(result.errors()).containsOnlyKeys(2, 3);
    assertSameFiles("result.json", "sweep.csv", "report.html");
    assertThat(folder.resolve("spark/spark.log")).exists();
  }

  /** The JVM of the tests opens none of the JDK's modules to Kryo. */
  @ParameterizedTest
  @ValueSource(strings = {"false", "true"})
  void aClusterThatAsksForKryoGivesTheSameBytes(String registrationRequired) throws IOException {
    Sweep sweep = sweep();
    sweep.run(folder.resolve("threads"));
    Map<String, String> properties =
        Map.of(
            "spark.serializer",
            "org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.registrationRequired",
            registrationRequired);
    properties.forEach(System::setProperty);
    try {
      sweep.withMaster("local[2]").run(folder.resolve("spark"));
    } finally {
      properties.keySet().forEach(System::clearProperty);
    }
    assertSameFiles("result.json", "sweep.csv");
    assertThat(folder.resolve("spark/spark.log")).content().contains("a sweep always uses");
  }

  @Test
  void aSweepOfSeveralJobsIsCancelledOnSparkAndResumedThere() throws IOException {
    Sweep sweep =
        sweep()
            .over("length", -1)
            .over("seed", IntStream.range(0, 1100).asDoubleStream().toArray());
    sweep.run(folder.resolve("threads"));
    Sweep onSpark = sweep.withMaster("local[2]");
    SweepResult part =
        onSpark
            .withListener(
                progress -> {
                  if (progress.finished() == 20) {
                    progress.cancel();
                  }
                })
            .run(folder.resolve("spark"));
    assertThat(part.warnings()).anyMatch(warning -> warning.contains("after 20 of 1100"));
    onSpark.resume(folder.resolve("spark"));
    assertSameFiles("result.json");
    assertThat(Files.readAllLines(folder.resolve("spark/points.jsonl"))).hasSize(1101);
  }

  @Test
  void aBadMasterIsNamed() throws IOException {
    int closed;
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closed = socket.getLocalPort();
    }
    Sweep sweep = sweep();
    Map.of(
            "spark://127.0.0.1:" + closed,
            "does not answer",
            "spark://127.0.0.1",
            "a host and a port",
            "local[0]",
            "not valid",
            "cluster",
            "not valid")
        .forEach(
            (master, message) ->
                assertThatThrownBy(() -> sweep.withMaster(master).run(folder.resolve("spark")))
                    .isInstanceOf(JobException.class)
                    .hasMessageContainingAll(master, message));
  }

  /**
   * Every class that ours refer to must be in a jar that goes to the workers, unless it draws or is
   * Spark's.
   */
  @Test
  void theJarsForWorkersHoldAllThatPointsReferTo() throws Exception {

    var printed = new StringWriter();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--multi-release",
                "17",
                "--missing-deps",
                "-include",
                "org\\.stopband\\.(?!plotting|cluster).*"));
    Contexts.neededCode().forEach(place -> arguments.add(place.toString()));
    // The workbook reader's module needs these, which Spark has.
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> jar.matches(".*commons-(compress|io|codec|lang3)-[\\d.]+jar"))
        .forEach(arguments::add);
    int status =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(
                new PrintWriter(printed),
                new PrintWriter(printed),
                arguments.toArray(String[]::new));
    assertThat(status).as(printed.toString()).isZero();
    assertThat(
            printed
                .toString()
                .lines()
                .filter(line -> line.contains("org.stopband") && !line.contains("org.jspecify")))
        .isEmpty();
  }
}
