package org.stopband.jobs.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.CsvTables;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.IoErrors;
import org.stopband.plotting.Figure;

/** The folder that a run writes. Each file is replaced whole, and no input is ever replaced. */
public final class ResultFolder {
  /** What only some runs write. */
  private static final List<String> RESULTS =
      List.of(
          "pulse.yaml",
          "convergence.csv",
          "signal.csv",
          "durations.csv",
          "gradient.csv",
          "correlations.csv",
          "error-transfer-matrix.csv",
          "time-domain.csv",
          "coherence.csv",
          "expectation.csv",
          "correlation.csv",
          "spectrum.csv");

  private final Path folder;

  /**
   * Makes the folder before the run, so that a long one is not lost to a bad path.
   *
   * @param names every file that the run may write
   */
  public ResultFolder(Path folder, List<String> names, List<Path> inputs) {
    this.folder = folder;
    try {
      for (String name : names) {
        Path output = folder.resolve(name);
        for (Path input : inputs) {
          if (Files.exists(output) && Files.isSameFile(output, input)) {
            throw new JobException(
                input + ": the results would replace this input; choose another folder with --out");
          }
        }
      }
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, ".probe", null));
    } catch (IOException unusable) {
      throw new JobException(
          "cannot write results to "
              + folder
              + " ("
              + IoErrors.describe(unusable)
              + "); choose another folder with --out");
    }
  }

  /**
   * Writes the numbers first, so that they survive a figure that cannot be drawn.
   *
   * @return the tables and documents of an earlier run that this one did not replace
   */
  public List<String> write(Outcome outcome) throws IOException {
    for (var document : outcome.documents().entrySet()) {
      writeText(document.getKey(), document.getValue().get());
    }
    AtomicFiles.write(folder.resolve("result.json"), out -> Json.write(outcome.result(), out));
    for (var table : outcome.tables().entrySet()) {
      Outcome.Columns columns = table.getValue().get();
      CsvTables.write(folder.resolve(table.getKey()), columns.header(), columns.values());
    }
    List<Report.Picture> pictures = new ArrayList<>();
    for (Outcome.Plot plot : outcome.plots()) {
      Figure figure = plot.figure().get();
      String svg = figure.svg();
      figure.save(folder.resolve(plot.name() + ".png"));
      writeText(plot.name() + ".svg", svg);
      pictures.add(new Report.Picture(svg, plot.caption()));
    }
    writeText("report.html", Report.html(outcome, pictures));
    return RESULTS.stream()
        .filter(
            name ->
                !outcome.tables().containsKey(name)
                    && !outcome.documents().containsKey(name)
                    && Files.exists(folder.resolve(name)))
        .toList();
  }

  public Path path() {
    return folder;
  }

  private void writeText(String name, String text) throws IOException {
    AtomicFiles.write(folder.resolve(name), out -> out.write(text.getBytes(UTF_8)));
  }
}
