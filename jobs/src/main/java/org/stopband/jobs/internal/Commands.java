package org.stopband.jobs.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.stopband.jobs.internal.analyze.Analyze;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.optimize.Optimize;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.ResultFolder;
import org.stopband.jobs.internal.simulate.Simulate;
import org.stopband.jobs.internal.sweep.SweepCommand;
import org.stopband.jobs.internal.yaml.Entry;

/** The list of commands, from which all else follows. */
public final class Commands implements JobDocument.Schema {
  public static final Commands ALL = new Commands(new Analyze(), new Optimize(), new Simulate());

  private final List<Command> entries;
  private final List<String> keys;

  /** These, and the sweep over them. A job with no command's key is refused by the first. */
  public Commands(Command... single) {
    entries = Stream.concat(Stream.of(single), Stream.of(new SweepCommand(this))).toList();
    keys = entries.stream().flatMap(command -> command.keys().stream()).distinct().toList();
  }

  public List<Command> entries() {
    return entries;
  }

  public Command named(String name) {
    return named(name, entries);
  }

  public static Command named(String name, List<Command> among) {
    List<String> names = among.stream().map(Command::name).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(Entry.unknown("command", name, names));
    }
    return among.get(names.indexOf(name));
  }

  /** Those that a sweep can run at each point. */
  public List<Command> sweepable() {
    return entries.stream().filter(command -> command.columns().isPresent()).toList();
  }

  @Override
  public List<String> keys() {
    return keys;
  }

  @Override
  public void check(JobDocument job) {
    List<Command> readers =
        entries.stream().filter(command -> command.keys().stream().anyMatch(job::has)).toList();
    if (readers.stream().allMatch(SweepCommand.class::isInstance)) {
      entries.get(0).read(job);
    }
    readers.forEach(command -> command.read(job));
  }

  /** Makes the folder for a command's results. */
  public ResultFolder folder(Path place, Command command, JobDocument job) {
    return new ResultFolder(
        place,
        Stream.concat(command.workFiles().stream(), command.files().stream()).toList(),
        entries.stream().flatMap(any -> any.files().stream()).distinct().toList(),
        job.inputs());
  }

  /** Runs a command, and lays what the library refuses at the job. */
  public static Outcome run(Command command, JobDocument job, Request request) throws IOException {
    try {
      return command.run(job, request);
    } catch (IllegalArgumentException refused) {
      throw command.explain(job, refused);
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
  }
}
