package org.stopband.jobs.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.grape.Progress;
import org.stopband.grape.Solution;
import org.stopband.grape.Stop;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.jobs.internal.read.Optimization;
import org.stopband.plotting.Plots;
import org.stopband.pulse.PulseSequence;

/** The {@code optimize} command. */
public final class Optimize {
  public static final List<String> FILES =
      Stream.concat(
              Results.FILES.stream(),
              Stream.of("pulse.yaml", "convergence.csv", "convergence.png", "convergence.svg"))
          .toList();

  private Optimize() {}

  public static Outcome run(JobFile job, Consumer<Progress> listener) {
    Optimization optimization = job.optimization();
    Solution solution =
        optimization.optimizer().withListener(listener).solve(optimization.problem());
    PulseSequence pulse = solution.pulse();

    var results = new Results(job, "optimize", pulse);
    results.showAmplitudes(results.pulse);
    Comparison.add(job, results, "optimised");
    results.settings.put("optimize", optimization.settings());
    results.values.put("stop", solution.stop().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    results.values.put("start", solution.start());
    results.values.put("iterations", solution.iterations());
    results.values.put("history", solution.history());
    results.values.put("dt", pulse.durations());
    results.values.put("amplitude", Results.byName(pulse.controls(), pulse::amplitudes));
    results.notes.add(verdict(solution, optimization));
    if (!job.pulses().named().isEmpty()) {
      results.notes.add(
          "The sequence was flattened, so each occurrence of a pulse varied by itself.");
    }
    results.documents.put("pulse.yaml", () -> job.withPulse(pulse));
    results.tables.put(
        "convergence.csv",
        () ->
            new Outcome.Columns(
                List.of("iteration", "total_error"),
                List.of(
                    IntStream.rangeClosed(0, solution.iterations()).asDoubleStream().toArray(),
                    solution.history())));
    results.plot(
        "convergence",
        "The total error of the best start, by iteration.",
        () -> Plots.convergence(solution));
    return results.finish();
  }

  private static String verdict(Solution solution, Optimization optimization) {
    String goal = "The goal of " + Summary.plain(optimization.goal());
    String effort = Summary.counted(solution.iterations(), "iteration");
    if (solution.stop() == Stop.GOAL_REACHED) {
      return goal
          + " was reached after "
          + effort
          + (optimization.starts() == 1 ? "" : " of start " + (solution.start() + 1))
          + ".";
    }
    String subject =
        optimization.starts() == 1
            ? "The optimiser "
            : solution.stop() == Stop.CANCELLED || solution.stop() == Stop.TIME_LIMIT
                ? "The best start so far "
                : "The best of " + optimization.starts() + " starts ";
    return goal
        + " was missed. "
        + subject
        + switch (solution.stop()) {
          case STATIONARY -> "ended in a local minimum after " + effort + ".";
          case STALLED -> "stopped gaining after " + effort + ".";
          case ITERATION_LIMIT -> "reached the limit of " + effort + ".";
          case TIME_LIMIT -> "had taken " + effort + " when time ran out.";
          default -> "had taken " + effort + " when the run was cancelled.";
        };
  }
}
