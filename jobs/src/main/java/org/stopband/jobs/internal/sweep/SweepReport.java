package org.stopband.jobs.internal.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.analyze.Analyze;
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

  private final List<String> warnings;
  private final List<String> notes = new ArrayList<>();
  private final List<Outcome.Plot> plots = new ArrayList<>();
  private final Map<String, Supplier<Outcome.Columns>> tables = new LinkedHashMap<>();
  private final Map<String, AtomicFiles.Content> documents = new LinkedHashMap<>();
  private final Outcome outcome;

  SweepReport(
      JobDocument job,
      SweepPlan plan,
      Journal journal,
      List<String> earlierWarnings,
      boolean withFiles)
      throws IOException {
    this.job = job;
    this.plan = plan;
    this.journal = journal;
    warnings = new ArrayList<>(earlierWarnings);
    table = new SweepTable(plan.grid(), journal);
    plot = SweepPlot.of(job, plan, table);
    documents.put("sweep.csv", table::writeCsv);
    plot.ifPresent(own -> plots.add(new Outcome.Plot("sweep", own.caption(), own::figure)));
    addRemarks();
    Optional<Integer> best = table.best();
    if (best.isPresent() && withFiles) {
      addBest(best.get());
    }
    Map<String, Object> settings = settings();
    Map<String, Object> result = Outcome.result("sweep", settings, warnings);
    result.put("stop", journal.finished() == plan.grid().size() ? "finished" : "cancelled");
    best.ifPresent(point -> result.put("best", point));
    result.put("points", new Json.Rows(plan.grid().size(), this::line, table.arrays()));
    outcome =
        new Outcome(
            new Summary(title(), best.map(this::bestRows).orElseGet(this::rangeRows), notes),
            result,
            settings,
            warnings,
            tables,
            plots,
            documents);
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

  private Map<String, Object> settings() {
    Map<String, Object> over = new LinkedHashMap<>();
    plan.grid().parameters().forEach(name -> over.put(name, plan.grid().values(name)));
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("job", String.valueOf(job.file().getFileName()));
    settings.put("command", plan.command());
    if (!plan.extras().isEmpty()) {
      settings.put("with", plan.extras());
    }
    settings.put("over", over);
    // Those that follow from a swept one stand in each point's own settings.
    settings.put("set", job.overrides());
    return settings;
  }

  private void addRemarks() {
    int size = plan.grid().size();
    if (journal.finished() < size) {
      warnings.add(
          "The sweep was cancelled after "
              + journal.finished()
              + " of "
              + size
              + " points; --resume runs the rest.");
    }
    addReasons(table.failures(), "failed");
    addReasons(table.texts("warnings"), "gave warnings");
    Map<Integer, String> stops = table.texts("stop");
    if (!stops.isEmpty()) {
      notes.add(
          stops.values().stream().filter("goal-reached"::equals).count()
              + " of "
              + Summary.counted(journal.finished(), "point")
              + " reached the goal.");
    }
  }

  /** Quotes the first few that differ in more than their numbers. */
  private void addReasons(Map<Integer, String> reasons, String verb) {
    if (reasons.isEmpty()) {
      return;
    }
    warnings.add(
        reasons.size()
            + " of "
            + Summary.counted(plan.grid().size(), "point")
            + " "
            + verb
            + "; sweep.csv and the result have each reason.");
    Set<String> kinds = new HashSet<>();
    reasons.entrySet().stream()
        .filter(reason -> kinds.add(reason.getValue().replaceAll("[-+.\\deE]*\\d", "")))
        .limit(MOST_REASONS)
        .forEachOrdered(
            reason -> warnings.add("At " + place(reason.getKey()) + ": " + reason.getValue()));
  }

  private String place(int point) {
    return plan.grid().at(point).entrySet().stream()
        .map(each -> each.getKey() + " = " + Summary.precise(each.getValue()))
        .collect(Collectors.joining(", "));
  }

  private List<List<String>> bestRows(int point) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "best point")));
    plan.grid().at(point).forEach((name, value) -> rows.add(List.of(name, Summary.precise(value))));
    BiConsumer<String, String> add =
        (name, label) -> {
          if (table.numbers.containsKey(name) && !Double.isNaN(table.column(name)[point])) {
            rows.add(List.of(label, Summary.scientific(table.column(name)[point])));
          }
        };
    add.accept("shortest.value", "shortest found");
    add.accept("target_error", "target error");
    if (!job.noise().model().sources().isEmpty()) {
      add.accept("infidelity.total", "infidelity from noise");
      add.accept("total_error", "total error");
    }
    if (!job.optimization().weights().isEmpty()) {
      add.accept("cost", "cost");
    }
    return rows;
  }

  /** For a command that has no best point. */
  private List<List<String>> rangeRows() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("", "least", "greatest")));
    table.columns().stream()
        .filter(name -> name.contains("expectation."))
        .limit(Summary.MOST_ROWS)
        .forEach(
            name -> {
              var range =
                  Arrays.stream(table.column(name))
                      .filter(value -> !Double.isNaN(value))
                      .summaryStatistics();
              rows.add(
                  List.of(name, Summary.precise(range.getMin()), Summary.precise(range.getMax())));
            });
    return rows;
  }

  /** Its job, and what {@code analyze} shows of that. */
  private void addBest(int point) throws IOException {
    try {
      String text = BestPoint.asJob(job, plan, point, line(point));
      documents.put("pulse.yaml", AtomicFiles.text(text));
      Outcome replay =
          Analyze.run(
              JobDocument.parse(job.file(), text, Map.of(), Map.of()), Set.of(), progress -> {});
      tables.putAll(replay.tables());
      replay
          .plots()
          .forEach(
              own ->
                  plots.add(
                      new Outcome.Plot(
                          own.name(), "At the best point. " + own.caption(), own.figure())));
    } catch (JobException | IllegalArgumentException | OutOfMemoryError failure) {
      warnings.add("The best point cannot be shown here: " + failure.getMessage());
    }
  }
}
