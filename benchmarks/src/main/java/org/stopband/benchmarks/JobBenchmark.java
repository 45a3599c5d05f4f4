package org.stopband.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.stopband.dynamics.Expectations;
import org.stopband.filterfunc.ErrorProcess;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.filterfunc.InfidelityGradient;
import org.stopband.grape.Solution;
import org.stopband.grape.Stop;
import org.stopband.jobs.Job;

/**
 * Times the library on a job file. Reading the job is set-up; everything else, diagonalisation
 * included, happens afresh in each call.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 2)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class JobBenchmark extends LauncherFlags {
  private static final int SEEDS = 3;

  /** The path of the job file. */
  @Param("benchmarks/jobs/filter-d2.yaml")
  public String job;

  private Job read;
  private long calls;

  @Setup
  public void readJob() {
    read = Job.read(Path.of(job));
  }

  @Benchmark
  public FilterFunction filter() {
    return FilterFunction.of(read.pulse(), read.frequencies());
  }

  @Benchmark
  public InfidelityGradient gradient() {
    return InfidelityGradient.of(read.pulse(), read.noise(), read.rule());
  }

  @Benchmark
  public double[][] process() {
    return ErrorProcess.secondOrder(read.pulse(), read.noise(), read.rule()).transferMatrix();
  }

  /** Cycles through the seeds 0, 1 and 2, and fails if it misses the goal. */
  @Benchmark
  public Solution optimize() {
    Solution solution = read.optimizer().withSeed(calls++ % SEEDS).solve(read.problem());
    if (solution.stop() != Stop.GOAL_REACHED) {
      throw new IllegalStateException("the goal was missed: " + solution);
    }
    return solution;
  }

  @Benchmark
  public Expectations simulate() {
    return read.simulation().expectations(read.initialState());
  }
}
