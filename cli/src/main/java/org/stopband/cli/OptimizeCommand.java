package org.stopband.cli;

import java.util.List;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.jobs.internal.run.Optimize;
import picocli.CommandLine.Command;

@Command(name = "optimize", description = "Find the amplitudes with the least total error.")
final class OptimizeCommand extends JobCommand {
  @Override
  List<String> files() {
    return Optimize.FILES;
  }

  @Override
  Outcome run(JobFile job, ProgressLine line) {
    int starts = job.optimization().starts();
    return Optimize.run(
        job,
        progress -> {
          line.update(
              () ->
                  (starts == 1
                          ? ""
                          : progress.finishedStarts() + " of " + starts + " starts done, ")
                      + "iteration "
                      + progress.iteration()
                      + ", least error "
                      + Summary.scientific(progress.leastError()));
          Interrupts.onInterrupt(progress::cancel);
        });
  }
}
