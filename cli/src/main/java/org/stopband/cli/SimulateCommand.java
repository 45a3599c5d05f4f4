package org.stopband.cli;

import java.util.List;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.jobs.internal.run.Simulate;
import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description = "Follow observables in time, with dissipation or sampled noise.")
final class SimulateCommand extends JobCommand {
  @Override
  List<String> files() {
    return Simulate.FILES;
  }

  @Override
  Outcome run(JobFile job, ProgressLine progress) {
    return Simulate.run(job, listener(progress));
  }
}
