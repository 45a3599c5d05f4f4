package org.stopband.jobs.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.array.Npz;
import org.stopband.files.internal.table.CsvTables;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.IoErrors;
import org.stopband.kernels.Activity;
import org.stopband.plotting.Figure;

/**
 * The folder that a run writes. Earlier results are replaced only once every new file is complete,
 * and no input is ever replaced.
 */
public final class ResultFolder implements Closeable {
  /** What every run writes. */
  private static final List<String> ALWAYS = List.of("result.json", "result.npz", "report.html");

  private static final List<String> FIGURE_ENDINGS = List.of(".png", ".svg", ".pdf");

  private final Path folder;
  private final List<Path> inputs;
  private final List<String> ofAnyRun;
  private final FolderLock lock;

  /**
   * Makes the folder before the run, so that a long one is not lost to a bad path, and keeps other
   * runs out until it is closed.
   *
   * @param names the further files that the run may write, other than figures
   * @param ofAnyRun the results that an earlier run of any command may have left
   */
  public ResultFolder(Path folder, List<String> names, List<String> ofAnyRun, List<Path> inputs) {
    this.ofAnyRun = ofAnyRun;
    this.folder = folder;
    this.inputs = inputs;
    try {
      for (String name : Stream.concat(ALWAYS.stream(), names.stream()).toList()) {
        if (Files.isDirectory(output(name))) {
          throw new IOException(name + " is a folder");
        }
      }
      Files.createDirectories(folder);
      Files.deleteIfExists(Files.createFile(AtomicFiles.draftIn(folder, "")));
      lock = FolderLock.of(folder);
      // Without a lock, a young draft may be that of a run that is still going.
      AtomicFiles.removeDrafts(folder, lock.isExclusive ? Duration.ZERO : Duration.ofDays(1));
    } catch (IOException unusable) {
      throw new JobException(
          "cannot write results to %s (%s); choose another folder with --out"
              .formatted(folder, IoErrors.describe(unusable)));
    }
  }

  private Path output(String name) throws IOException {
    Path output = folder.resolve(name);
    for (Path input : inputs) {
      if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
        throw new JobException(
            input + ": the results would replace this input; choose another folder with --out");
      }
    }
    return output;
  }

  /**
   * Writes everything, or else nothing. A figure that cannot be drawn costs only that figure.
   *
   * @return warnings of such figures, and of an earlier run's files that this one did not replace
   */
  public List<String> write(Outcome outcome) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<Path> outdated = new ArrayList<>();
    boolean holdsResults = Files.exists(folder.resolve("result.json"));
    try (var batch = new AtomicFiles.Batch()) {
      writeNumbers(outcome, batch);
      Map<String, String> pictures = new HashMap<>();
      Map<String, List<String>> figuresByWarning = new LinkedHashMap<>();
      for (Section.Plot plot : outcome.plots()) {
        try {
          Figure figure =
              Activity.phase(() -> "drawing " + plot.name(), () -> draw(plot, batch, pictures));
          for (String warning : figure.warnings()) {
            figuresByWarning.computeIfAbsent(warning, key -> new ArrayList<>()).add(plot.name());
          }
        } catch (JobException | UncheckedIOException | CancellationException unwritable) {
          throw unwritable;
        } catch (RuntimeException | OutOfMemoryError undrawable) {
          warnings.add("There is no figure '" + plot.name() + "': " + undrawable.getMessage());
          for (String ending : FIGURE_ENDINGS) {
            outdated.add(output(plot.name() + ending));
          }
        }
      }
      figuresByWarning.forEach(
          (warning, names) ->
              warnings.add("Figure '" + String.join("', '", names) + "': " + warning));
      writeText(batch, "report.html", Report.html(outcome, pictures, warnings));
      if (!holdsResults) {
        keepCopies(batch.targets(), warnings);
        outdated.clear();
      }
      batch.commit();
    }
    for (Path figure : outdated) {
      Files.deleteIfExists(figure);
    }
    List<String> older =
        ofAnyRun.stream()
            .filter(
                name -> !outcome.tables.containsKey(name) && !outcome.documents.containsKey(name))
            .filter(
                name ->
                    outcome.plots().stream().noneMatch(plot -> name.equals(plot.name() + ".png")))
            .filter(name -> Files.exists(folder.resolve(name)))
            .toList();
    if (!older.isEmpty()) {
      warnings.add(folder + " also holds " + String.join(", ", older) + " from before this run.");
    }
    return warnings;
  }

  /** In a folder that no run has written, a file of the same name is the user's own. */
  private static void keepCopies(List<Path> files, List<String> warnings) throws IOException {
    for (Path file : files) {
      if (Files.exists(file)) {
        Path copy = Files.copy(file, AtomicFiles.spareName(file));
        warnings.add(
            file + " was in the way, and came from no earlier run. It is now " + copy + ".");
      }
    }
  }

  private void writeNumbers(Outcome outcome, AtomicFiles.Batch batch) throws IOException {
    for (var document : outcome.documents.entrySet()) {
      batch.write(output(document.getKey()), document.getValue());
    }
    batch.write(output("result.json"), out -> Json.write(outcome.result(), out));
    batch.write(output("result.npz"), out -> Npz.write(out, ResultArrays.of(outcome.result())));
    for (var table : outcome.tables.entrySet()) {
      Outcome.Columns columns = table.getValue().get();
      batch.save(
          output(table.getKey()),
          draft -> CsvTables.write(draft, columns.header(), columns.values()));
    }
  }

  /** Saves a figure in each format, and keeps its SVG for the report. */
  private Figure draw(Section.Plot plot, AtomicFiles.Batch batch, Map<String, String> pictures)
      throws IOException {
    Figure figure = plot.figure().get();
    String svg = figure.svg();
    writeText(batch, plot.name() + ".svg", svg);
    batch.save(output(plot.name() + ".png"), figure::save);
    batch.save(output(plot.name() + ".pdf"), figure::save);
    pictures.put(plot.name(), svg);
    return figure;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  public Path path() {
    return folder;
  }

  private void writeText(AtomicFiles.Batch batch, String name, String text) throws IOException {
    batch.write(output(name), AtomicFiles.text(text));
  }
}
