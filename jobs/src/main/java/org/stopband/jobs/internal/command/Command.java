package org.stopband.jobs.internal.command;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;

/**
 * One thing that can be done with a job. The command line, {@code Job}, sweeps, the result folder
 * and the launcher's training run know a command only through this. An entry has no state.
 */
public interface Command {
  String name();

  /** One sentence, for {@code --help}. */
  String description();

  /** The top-level keys that it reads. A job that has one of them is given to {@link #read}. */
  List<String> keys();

  /** The results that a run may write, beside figures and those of every run. */
  List<String> files();

  /** The files that a run keeps up while it works, such as a checkpoint. */
  default List<String> workFiles() {
    return List.of();
  }

  /** What {@code --with} may ask for. Without any, there is no such option. */
  default List<String> extras() {
    return List.of();
  }

  /** What {@code --resume} does, if the command has it. */
  default Optional<String> resumption() {
    return Optional.empty();
  }

  /** Whether it has {@code --master}. */
  default boolean runsOnSpark() {
    return false;
  }

  /** Small jobs that use the classes that most runs load. The launcher archives those. */
  List<String> samples();

  /** Checks its keys, whichever command will run, by reading them as parts of the job. */
  void read(JobDocument job);

  /** Computes the result, and the sections of the report. */
  Outcome run(JobDocument job, Request request) throws IOException;

  /** What the library refused during a run, at its line if that is known. */
  default JobException explain(JobDocument job, IllegalArgumentException refused) {
    return job.error(String.valueOf(refused.getMessage()));
  }

  /** What a sweep tabulates of each result, or nothing if the command cannot be swept. */
  Optional<SweepColumns> columns();

  /** Whether the job looks written for this command. A sweep needs no name if just one is. */
  default boolean isMeantBy(JobDocument job) {
    return keys().stream().anyMatch(job::has);
  }

  /** Refuses a sweep over these parameters that would fail, or mean nothing, at every point. */
  default void checkSweep(JobDocument job, List<String> swept, List<String> extras) {}

  /** The columns that a sweep's summary gives for its best point, each with its label. */
  default Map<String, String> summaryOfBest(JobDocument job) {
    Map<String, String> rows = new LinkedHashMap<>();
    columns().orElseThrow().merits().forEach(merit -> rows.put(merit, merit));
    return rows;
  }

  /**
   * Adds files and figures of a sweep's best point to the sweep's outcome.
   *
   * @param result the point's result as it was stored, with lists for arrays
   */
  default void showBest(
      JobDocument job, Map<String, Double> point, Supplier<Map<?, ?>> result, Outcome sweep) {}
}
