package org.stopband.jobs.internal.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Json;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.plotting.Figure;

/** Makes the outcome of a sweep from its journal, which must stay open until that is written. */
public final class SweepReport {
  private static final int MOST_REASONS = 3;

  private final JobDocument job;
  private final SweepPlan plan;
  private final Journal journal;
  private final SweepTable table;
  private final Optional<SweepPlot> plot;

  private final Command command;
  private final Outcome outcome;

  SweepReport(
      Commands commands,
      JobDocument job,
      SweepPlan plan,
      Journal journal,
      List<String> earlierWarnings,
      boolean withFiles)
      throws IOException {
    this.job = job;
    this.plan = plan;
    this.journal = journal;
    command = commands.named(plan.command());
    table = new SweepTable(plan.grid(), command.columns().orElseThrow(), journal);
    List<String> seeds =
        plan.grid().parameters().stream()
            .filter(name -> SweepPlan.isSeed(job, commands, name))
            .toList();
    plot = SweepPlot.of(job, plan, table, seeds);
    outcome = new Outcome("sweep", title(), Optional.empty());
    outcome.warnings.addAll(earlierWarnings);
    outcome.documents.put("sweep.csv", table::writeCsv);
    plot.ifPresent(own -> outcome.answer.plot("sweep", own.caption(), own::figure));
    addRemarks();
    Optional<Integer> best = table.best();
    if (best.isPresent() && withFiles) {
      addBest(best.get());
    }
    addSettings(outcome.settings);
    outcome.values.put("stop", journal.finished() == plan.grid().size() ? "finished" : "cancelled");
    best.ifPresent(point -> outcome.values.put("best", point));
    outcome.values.put("points", new Json.Rows(plan.grid().size(), this::line, table.arrays()));
    outcome.answer.table.addAll(best.map(this::bestRows).orElseGet(this::rangeRows));
  }

  public Outcome outcome() {
    return outcome;
  }

  public SweepTable table() {
    return table;
  }

  /** It holds only the table. */
  public Optional<Supplier<Figure>> figure() {
    return plot.map(own -> own::figure);
  }

  private byte[] line(int point) throws IOException {
    return journal
        .line(point)
        .orElseGet(() -> PointLine.ofError(point, plan.grid().at(point), SweepTable.NOT_RUN).json);
  }

  private String title() {
    Grid grid = plan.grid();
    return job.name()
        + ": "
        + plan.command()
        + " at "
        + (journal.finished() < grid.size() ? journal.finished() + " of " : "")
        + Summary.counted(grid.size(), "point")
        + " ("
        + grid.parameters().stream()
            .map(name -> grid.values(name).length + " of " + name)
            .collect(Collectors.joining(" × "))
        + ")";
  }

  private void addSettings(Map<String, Object> settings) {
    Map<String, Object> over = new LinkedHashMap<>();
    plan.grid().parameters().forEach(name -> over.put(name, plan.grid().values(name)));

    settings.put("job", String.valueOf(job.file().getFileName()));
    settings.put("command", plan.command());
    if (!plan.extras().isEmpty()) {
      settings.put("with", plan.extras());
    }
    settings.put("over", over);
    // Those that follow from a swept one stand in each point's own settings.
    settings.put("set", job.overrides());
  }

  private void addRemarks() {
    int size = plan.grid().size();
    if (journal.finished() < size) {
      outcome.warnings.add(
          "The sweep was cancelled after %s of %s points; --resume runs the rest."
              .formatted(journal.finished(), size));
    }
    addReasons(table.failures(), "failed");
    addReasons(table.texts("warnings"), "gave warnings");
    Map<Integer, String> stops = table.texts("stop");
    if (!stops.isEmpty()) {
      outcome.answer.notes.add(
          "%s of %s reached the goal."
              .formatted(
                  stops.values().stream().filter("goal-reached"::equals).count(),
                  Summary.counted(journal.finished(), "point")));
    }
  }

  /** Quotes the first few that differ in more than their numbers. */
  private void addReasons(Map<Integer, String> reasons, String verb) {
    if (reasons.isEmpty()) {
      return;
    }
    outcome.warnings.add(
        "%s of %s %s; sweep.csv and the result have each reason."
            .formatted(reasons.size(), Summary.counted(plan.grid().size(), "point"), verb));
    Set<String> kinds = new HashSet<>();
    reasons.entrySet().stream()
        .filter(reason -> kinds.add(reason.getValue().replaceAll("[-+.\\deE]*\\d", "")))
        .limit(MOST_REASONS)
        .forEachOrdered(
            reason ->
                outcome.warnings.add("At " + place(reason.getKey()) + ": " + reason.getValue()));
  }

  private String place(int point) {
    return plan.grid().at(point).entrySet().stream()
        .map(each -> each.getKey() + " = " + Summary.precise(each.getValue()))
        .collect(Collectors.joining(", "));
  }

  private List<List<String>> bestRows(int point) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "best point")));
    plan.grid().at(point).forEach((name, value) -> rows.add(List.of(name, Summary.precise(value))));
    for (var row : command.summaryOfBest(job).entrySet()) {
      double[] column = table.numbers.get(row.getKey());
      if (column != null && !Double.isNaN(column[point])) {
        rows.add(List.of(row.getValue(), Summary.error(column[point], Summary.SQUARED_ROUNDING)));
      }
    }
    return rows;
  }

  /** For a command that has no best point. */
  private List<List<String>> rangeRows() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "least", "greatest")));
    for (String name : table.headlines().limit(Summary.MOST_ROWS).toList()) {
      var range =
          Arrays.stream(table.column(name))
              .filter(value -> !Double.isNaN(value))
              .summaryStatistics();
      double size = Math.max(-range.getMin(), range.getMax());
      rows.add(
          List.of(
              name,
              Summary.precise(Summary.unlessRounding(range.getMin(), size)),
              Summary.precise(Summary.unlessRounding(range.getMax(), size))));
    }
    return rows;
  }

  private void addBest(int point) throws IOException {
    byte[] line = line(point);
    try {
      command.showBest(
          job,
          plan.grid().at(point),
          () -> (Map<?, ?>) Objects.requireNonNull(JsonLines.read(line, "").get("result")),
          outcome);
    } catch (JobException | IllegalArgumentException | OutOfMemoryError failure) {
      outcome.warnings.add("The best point cannot be shown here: " + failure.getMessage());
    }
  }
}
