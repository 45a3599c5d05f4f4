package org.stopband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.Table;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.analyze.Analyze;
import org.stopband.jobs.internal.command.Command;
import org.stopband.jobs.internal.command.Request;
import org.stopband.jobs.internal.command.SweepColumns;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Section;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.plotting.Axis;
import org.stopband.plotting.Plots;
import org.stopband.plotting.Series;

/** One entry, for a job without a pulse, is all that a new command needs. */
class NewCommandTest {
  /** Evaluates (x − 1)². */
  private static final class Parabola implements Command {
    private record Place(double x) {
      static Place of(JobDocument job) {
        return job.part(
            Place.class, unread -> new Place(job.values().real(job.root().require("parabola"))));
      }
    }

    @Override
    public String name() {
      return "parabola";
    }

    @Override
    public String description() {
      return "Square a distance.";
    }

    @Override
    public List<String> keys() {
      return List.of("parabola");
    }

    @Override
    public List<String> files() {
      return List.of("parabola.csv");
    }

    @Override
    public List<String> samples() {
      return List.of("parabola: 3");
    }

    @Override
    public void read(JobDocument job) {
      Place.of(job);
    }

    @Override
    public Outcome run(JobDocument job, Request request) {
      double[] x = {Place.of(job).x};
      double[] height = {(x[0] - 1) * (x[0] - 1)};
      var outcome = new Outcome(job, name(), "one point");
      outcome.values.put("height", height[0]);
      outcome.tables.put(
          "parabola.csv", () -> new Outcome.Columns(List.of("height"), List.of(height)));
      outcome.answer.notes.add("The height is " + height[0] + ".");
      Section section = outcome.section("Position");
      section.table.add(List.of("", "value"));
      section.row("x", Summary.plain(x[0]));
      section.plot(
          "point",
          "The point.",
          () ->
              Plots.curves(
                  Axis.linear("x"), Axis.linear("y"), List.of(Series.points("", x, height))));
      return outcome;
    }

    @Override
    public Optional<SweepColumns> columns() {
      return Optional.of(new SweepColumns(List.of("height"), List.of("height")));
    }
  }

  private static final Commands COMMANDS = new Commands(new Analyze(), new Parabola());
  private static final String JOB =
      """
      parameters: {x: 4}
      parabola: x
      sweep: {command: parabola, over: {x: {min: -1, max: 2, points: 4}}}
      """;

  @TempDir Path folder;

  private Invocation run(String command, String job) throws IOException {
    Path file = Files.writeString(folder.resolve("job.yaml"), job);
    return Invocation.among(COMMANDS, command, file, "--out", folder.resolve("out"));
  }

  @Test
  void itRunsAndItsSectionsReachTheSummaryAndTheReport() throws IOException {
    assertThat(Invocation.among(COMMANDS, "--help").out())
        .containsPattern("parabola +Square a distance");
    assertThat(run("parabola", JOB).out())
        .containsSubsequence("job: one point", "The height is 9.0.", "Position", "x       4");
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .containsSubsequence(
            "The height is", "<h2>Position</h2>", "<table", "The point.", "<h2>Settings</h2>");
    assertThat(Table.read(folder.resolve("out/parabola.csv")).column("height")).containsExactly(9);
  }

  @Test
  void aSweepTabulatesItAndFindsItsBestPoint() throws IOException {
    run("parabola", JOB);
    Invocation sweep = run("sweep", JOB);
    assertThat(sweep.out()).containsPattern("(?s)best point.* x +1\n.* height +0\n");
    assertThat(sweep.err()).contains("also holds parabola.csv from before this run");
    assertThat(Table.read(folder.resolve("out/sweep.csv")).column("height"))
        .containsExactly(4, 1, 0, 1);
    assertThat(folder.resolve("out/sweep.png")).isNotEmptyFile();
  }

  @Test
  void everyKeyIsCheckedWhicheverCommandRuns() throws IOException {
    assertThat(run("analyze", "dims: [2]\ndt: [1]\nparabola: y").err())
        .contains("3: parabola: unknown name 'y'");
    assertThat(run("parabola", "parabola: 1\ndt: [1]").err()).contains("'dims' is missing");
    assertThat(run("analyze", "parabola: 1").err()).contains("'dims' is missing");
    assertThat(run("parabola", "parabol: 1").err()).contains("did you mean 'parabola'");
  }

  @Test
  void theTrainingRunIncludesIt() throws IOException {
    var log = new ByteArrayOutputStream();
    assertThat(Training.run(COMMANDS, folder, new PrintStream(log, true, UTF_8))).containsOnly(0);
    assertThat(log.toString(UTF_8)).contains("\"height\": 4.0");
  }
}
