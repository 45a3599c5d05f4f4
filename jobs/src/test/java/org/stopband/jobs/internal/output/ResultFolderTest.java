package org.stopband.jobs.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.OperatorFile;
import org.stopband.files.Table;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.array.Npz;
import org.stopband.plotting.Figure;
import org.stopband.plotting.Plots;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Pauli;

class ResultFolderTest {
  @TempDir Path folder;
  private ResultFolder results;

  @AfterEach
  void unlock() throws IOException {
    if (results != null) {
      results.close();
    }
  }

  private static Outcome outcome(
      double value, Supplier<Outcome.Columns> table, Supplier<Figure> figure) {
    var outcome = new Outcome("analyze", "<b>job</b>", Optional.empty());
    outcome.values.put("value", value);
    outcome.tables.put("pulse.csv", table);
    outcome.answer.plot("pulse", "A pulse.", figure);
    return outcome;
  }

  private static Outcome.Columns table() {
    return new Outcome.Columns(List.of("t"), List.of(new double[] {1}));
  }

  private static Figure figure() {
    return Plots.pulse(PulseSequence.builder().durations(1).control("x", Pauli.X, 1).build());
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (var files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(
            file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    contents.remove(".stopband.lock");
    return contents;
  }

  @Test
  void aFailureLeavesEveryEarlierFileAndNoOther() throws IOException {
    results = new ResultFolder(folder, List.of(), List.of(), List.of());
    assertThat(results.write(outcome(1, ResultFolderTest::table, ResultFolderTest::figure)))
        .isEmpty();
    Map<String, String> earlier = contents();
    assertThat(earlier)
        .containsOnlyKeys(
            "result.json",
            "result.npz",
            "report.html",
            "pulse.csv",
            "pulse.png",
            "pulse.svg",
            "pulse.pdf");
    assertThatThrownBy(
            () ->
                results.write(
                    outcome(
                        2,
                        ResultFolderTest::table,
                        () -> {
                          throw new UncheckedIOException(new IOException("disk full"));
                        })))
        .hasMessageContaining("disk full");
    assertThat(contents()).isEqualTo(earlier);
  }

  @Test
  void aFigureThatCannotBeDrawnCostsOnlyItselfAndLeavesNoStaleOne() throws IOException {
    results = new ResultFolder(folder, List.of(), List.of(), List.of());
    results.write(outcome(1, ResultFolderTest::table, ResultFolderTest::figure));
    assertThat(
            results.write(
                outcome(
                    2,
                    ResultFolderTest::table,
                    () -> {
                      throw new IllegalStateException("no fonts");
                    })))
        .containsExactly("There is no figure 'pulse': no fonts");
    assertThat(contents())
        .containsOnlyKeys("result.json", "result.npz", "report.html", "pulse.csv");
    assertThat(contents().get("result.json")).contains("2.0");
    assertThat(contents().get("report.html"))
        .contains("no fonts", "&lt;b&gt;job")
        .doesNotContain("<b>");
  }

  @Test
  void aCharacterThatNoFontHasIsNamedWithItsFigure() throws IOException {
    String unassigned = Character.toString(0x378);
    results = new ResultFolder(folder, List.of(), List.of(), List.of());
    assertThat(
            results.write(
                outcome(
                    1, ResultFolderTest::table, () -> figure().withTitle(unassigned.repeat(2)))))
        .singleElement()
        .asString()
        .contains("'pulse'", unassigned, "U+0378");
    assertThat(contents().get("report.html")).contains("U+0378");
  }

  @Test
  void anInputSurvivesUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("pulse.png"), "a table");
    results = new ResultFolder(folder, List.of(), List.of(), List.of(input));
    assertThatThrownBy(
            () -> results.write(outcome(1, ResultFolderTest::table, ResultFolderTest::figure)))
        .hasMessageContaining("replace this input");
    assertThat(contents()).isEqualTo(Map.of("pulse.png", "a table"));
  }

  @Test
  void arraysKeepTheirShapesAndUsersNames() throws IOException {
    double[][] real = {{1, 2}, {3, 4}};
    Map<String, Object> result =
        Map.of(
            "propagator", new ComplexArray(real, new double[][] {{5, 6}, {7, 8}}),
            "amplitude", Map.of("re", real[0], "im", real[1], "../a.b", real[0]),
            "ragged", List.of(real[0], new double[3]),
            "band", List.of(1.0, Optional.empty()),
            "basis", List.of("I", "X"));
    Map<String, Object> arrays = ResultArrays.of(result);
    assertThat(arrays)
        .containsOnlyKeys(
            "propagator",
            "amplitude.re",
            "amplitude.im",
            "amplitude.%2E%2E%2Fa%2Eb",
            "ragged.0",
            "ragged.1",
            "band",
            "basis");
    Path file = folder.resolve("result.npz");
    AtomicFiles.write(file, out -> Npz.write(out, arrays));
    assertThat(Table.read(file, "amplitude.im").column(0)).containsExactly(3, 4);
    assertThat(OperatorFile.read(file, "propagator").get(0, 1)).isEqualTo(new Complex(2, 6));
  }

  @Test
  void aFileThatNoRunWroteIsKept() throws IOException {
    Files.writeString(folder.resolve("pulse.csv"), "mine");
    Files.writeString(folder.resolve("pulse.csv.old"), "mine too");
    results = new ResultFolder(folder, List.of(), List.of(), List.of());
    Outcome outcome = outcome(1, ResultFolderTest::table, ResultFolderTest::figure);
    assertThat(results.write(outcome)).singleElement().asString().contains("pulse.csv.old.2");
    assertThat(results.write(outcome)).isEmpty();
    assertThat(contents())
        .containsEntry("pulse.csv.old", "mine too")
        .containsEntry("pulse.csv.old.2", "mine");
  }

  @Test
  void aFolderTakesOneRunAtATimeUnderAnyName() throws IOException {
    results = new ResultFolder(folder, List.of(), List.of(), List.of());
    assertThatThrownBy(() -> new ResultFolder(folder.resolve("."), List.of(), List.of(), List.of()))
        .hasMessageContaining("another sweep or run is writing here");
    results.close();
    assertThat(folder).isEmptyDirectory();
    results = new ResultFolder(folder, List.of(), List.of(), List.of());
  }

  @Test
  void theNextRunRemovesWhatAKilledOneLeft() throws IOException {
    for (String name :
        List.of(
            ".0b5a1c3e-7d2f-4e61-9c08-5f3b2a7d9e14.npz",
            ".0b5a1c3e-7d2f-4e61-9c08-5f3b2a7d9e15",
            ".stopband.lock",
            ".notes.txt")) {
      Files.writeString(folder.resolve(name), "left");
    }
    new ResultFolder(folder, List.of(), List.of(), List.of()).close();
    assertThat(folder.toFile().list()).containsExactly(".notes.txt");
  }
}
