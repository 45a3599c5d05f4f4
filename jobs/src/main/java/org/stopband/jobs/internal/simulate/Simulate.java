package org.stopband.jobs.internal.simulate;

import java.util.List;
import java.util.Optional;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.command.SweepColumns;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.pulse.PulseCommand;

/** The command {@code simulate}. */
public final class Simulate extends PulseCommand {
  public Simulate() {
    super(
        "simulate",
        "Follow observables in time, with dissipation or sampled noise.",
        List.of("simulate"),
        List.of("expectation.csv", "correlation.csv", "spectrum.csv"));
  }

  @Override
  public List<String> samples() {
    return List.of(
        """
        dims: [2]
        dt: [1, 1]
        control:
          x: {operator: X/2, amplitude: [1, 2]}
        collapse: {decay: 0.1*a0}
        simulate: {initial: [1, 0], times: {points: 3}, observe: {z: Z}}
        """);
  }

  @Override
  public void read(JobDocument job) {
    SimulationKeys.of(job);
  }

  @Override
  public Outcome run(JobDocument job, Request request) {
    return SimulationResults.of(job, request.listener());
  }

  @Override
  public Optional<SweepColumns> columns() {
    return columns(
        List.of("duration", "steady_state"),
        List.of("expectation", "standard_error"),
        List.of(),
        List.of("expectation.", "steady_state.expectation."));
  }

  @Override
  public boolean isMeantBy(JobDocument job) {
    return job.has("simulate");
  }

  @Override
  public void checkSweep(JobDocument job, List<String> swept, List<String> extras) {
    SimulationKeys.toSimulate(job);
  }
}
