package org.stopband.cli;

import java.util.List;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.simulate.SimulationResults;
import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description = "Follow observables in time, with dissipation or sampled noise.")
final class SimulateCommand extends JobCommand {
  @Override
  List<String> files() {
    return SimulationResults.FILES;
  }

  @Override
  Outcome run(JobDocument job, ProgressLine progress) {
    return SimulationResults.run(job, listener(progress));
  }
}
