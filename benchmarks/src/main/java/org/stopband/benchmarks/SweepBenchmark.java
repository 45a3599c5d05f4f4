package org.stopband.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.stopband.jobs.Job;
import org.stopband.jobs.Sweep;
import org.stopband.jobs.SweepResult;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.sweep.SweepPlan;
import org.stopband.kernels.Parallel;

/** A whole sweep with all of its files, beside its points alone on the same threads. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class SweepBenchmark extends LauncherFlags {
  /** The path of a job with a sweep. */
  @Param("benchmarks/sweeps/optimize.yaml")
  public String job;

  private Path folder;

  @Setup
  public void makeFolder() throws IOException {
    folder = Files.createTempDirectory("stopband-");
  }

  @TearDown
  public void deleteFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Benchmark
  public SweepResult sweep() throws IOException {
    SweepResult result = Sweep.of(Job.read(Path.of(job))).run(folder);
    if (!result.errors().isEmpty()) {
      throw new IllegalStateException(result.warnings().toString());
    }
    return result;
  }

  /** Builds and runs each point, and neither formats nor keeps its result. */
  @Benchmark
  public void pointsAlone(Blackhole sink) {
    JobDocument file = JobDocument.read(Commands.ALL, Path.of(job), Map.of());
    SweepPlan plan = SweepPlan.of(file, Commands.ALL);
    var command = Commands.ALL.named(plan.command());
    var request = new Request(plan.extras(), progress -> {});
    Parallel.forEach(
        plan.grid().size(),
        Double.POSITIVE_INFINITY,
        point -> {
          try {
            sink.consume(command.run(file.with(plan.grid().at(point)), request));
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        });
  }
}
