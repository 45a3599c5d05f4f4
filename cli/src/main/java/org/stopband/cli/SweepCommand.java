package org.stopband.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.sweep.SweepRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(name = "sweep", description = "Run a command at every point of a grid of parameters.")
final class SweepCommand extends JobCommand {
  /** spark-submit sets the property. */
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Run on Spark, as with spark://HOST:7077 or local[4].")
  @Nullable String master = System.getProperty("spark.master");

  @Option(names = "--resume", description = "Run only the points that the results folder lacks.")
  boolean resume;

  private @Nullable SweepRun run;

  @Override
  List<String> files() {
    return SweepRun.FILES;
  }

  @Override
  void checkOptions() {
    super.checkOptions();
    checkResumable(resume);
    if (master != null && spec.commandLine().getParseResult().hasMatchedOption("--threads")) {
      throw new ParameterException(
          spec.commandLine(),
          "--threads is for a sweep without a master; on Spark, use local[N] or spark.cores.max");
    }
  }

  @Override
  Outcome run(JobDocument job, ProgressLine line) throws IOException {
    run =
        new SweepRun(
            job,
            job.sweep(),
            folderOf(job),
            state -> {
              line.update((double) state.finished() / state.size(), () -> text(state));
              Interrupts.onInterrupt(state.cancel());
            });
    return run.run(master, resume).outcome();
  }

  @Override
  void release() throws IOException {
    if (run != null) {
      run.close();
    }
  }

  private static String text(SweepRun.State state) {
    return state.finished()
        + " of "
        + state.size()
        + " points"
        + (state.failed() == 0 ? "" : ", " + state.failed() + " failed")
        + (Double.isFinite(state.secondsLeft())
            ? ", " + ProgressLine.roughly(state.secondsLeft()) + " left"
            : "");
  }
}
