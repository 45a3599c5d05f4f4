package org.stopband.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Grape;
import org.stopband.grape.GrapeProgress;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.optimize.OptimizationKeys;
import org.stopband.jobs.internal.optimize.OptimizationResults;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "optimize", description = "Find the amplitudes with the least total error.")
final class OptimizeCommand extends JobCommand {
  @Option(names = "--resume", description = "Go on from the checkpoint in the results folder.")
  boolean resume;

  @Override
  List<String> files() {
    return OptimizationResults.FILES;
  }

  @Override
  void checkOptions() {
    super.checkOptions();
    checkResumable(resume);
  }

  @Override
  Outcome run(JobDocument job, ProgressLine line) {
    Consumer<GrapeProgress> listener =
        progress -> {
          line.update(progress.fraction(), () -> text(job.optimization(), progress));
          Interrupts.onInterrupt(progress::cancel);
        };
    Path place = folderOf(job);
    return OptimizationResults.run(job, grape -> checkpointed(grape.withListener(listener), place));
  }

  private Grape checkpointed(Grape grape, @Nullable Path place) {
    if (place == null) {
      return grape;
    }
    Path checkpoint = place.resolve(OptimizationResults.CHECKPOINT);
    return resume ? grape.resumingFrom(checkpoint) : grape.withCheckpoint(checkpoint);
  }

  private static String text(OptimizationKeys optimization, GrapeProgress progress) {
    return "least error "
        + Summary.scientific(progress.leastError())
        + ", iteration "
        + progress.iteration()
        + (optimization.starts() == 1
            ? ""
            : ", " + progress.finishedStarts() + " of " + optimization.starts() + " starts done")
        + (optimization.shortest().isEmpty()
            ? ""
            : ", duration " + Summary.plain(progress.duration()));
  }
}
