package org.stopband.jobs.internal.command;

import java.util.List;
import java.util.Map;

/**
 * What a sweep makes of a command's results. A column is a single number or word, named by its
 * path, such as {@code infidelity.total}.
 *
 * @param keys the keys of a result whose numbers and words become columns, in their order
 * @param series keys with a value at each of the result's {@code times}; the latest is the column
 * @param merits the figure of merit, which is least at the best point: the first column that exists
 * @param headlines the first column that starts with one of these is drawn, unless the job chooses
 * @param labels what a figure calls some columns
 * @param occasional columns that only some points may find
 * @param filesOfBest what {@link Command#showBest} may write
 */
public record SweepColumns(
    List<String> keys,
    List<String> series,
    List<String> merits,
    List<String> headlines,
    Map<String, String> labels,
    List<String> occasional,
    List<String> filesOfBest) {
  /** For a command whose figure of merit, if it has one, is also what to draw. */
  public SweepColumns(List<String> keys, List<String> merits) {
    this(keys, List.of(), merits, merits, Map.of(), List.of(), List.of());
  }
}
