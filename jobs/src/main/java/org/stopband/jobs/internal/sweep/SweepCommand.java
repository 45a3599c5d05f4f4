package org.stopband.jobs.internal.sweep;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.command.SweepColumns;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;

/** The command {@code sweep}, which runs any of the others. */
public final class SweepCommand implements Command {
  private final Commands commands;

  public SweepCommand(Commands commands) {
    this.commands = commands;
  }

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public String description() {
    return "Run a command at every point of a grid of parameters.";
  }

  @Override
  public List<String> keys() {
    return List.of("sweep");
  }

  @Override
  public List<String> files() {
    Stream<String> ofBest =
        commands.sweepable().stream()
            .flatMap(command -> command.columns().orElseThrow().filesOfBest().stream());
    return Stream.concat(Stream.of("sweep.csv", "sweep.png"), ofBest).distinct().toList();
  }

  @Override
  public List<String> workFiles() {
    return List.of(SweepRun.JOURNAL, SweepRun.LOG);
  }

  @Override
  public Optional<String> resumption() {
    return Optional.of("Run only the points that the results folder lacks.");
  }

  @Override
  public boolean runsOnSpark() {
    return true;
  }

  /** A sweep runs for long enough to do without the archive. */
  @Override
  public List<String> samples() {
    return List.of();
  }

  @Override
  public void read(JobDocument job) {
    SweepPlan.of(job, commands);
  }

  @Override
  public Outcome run(JobDocument job, Request request) throws IOException {
    return SweepRun.run(commands, job, SweepPlan.of(job, commands), request).outcome();
  }

  @Override
  public Optional<SweepColumns> columns() {
    return Optional.empty();
  }
}
