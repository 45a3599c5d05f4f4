package org.stopband.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.internal.table.CsvTables;

class TablePropertiesTest {
  private static final int TRIALS = 3000 * Integer.getInteger("stopband.trials", 1);
  private static final List<String> PIECES =
      List.of(
          ",", ";", "\t", " ", "|", "\n", "\"", "'", "#", "%", "!", "=", "+", "-", "@", ".", "0",
          "1", "234", "e", "a", "s", "NaN", "data", "sep=", "\u00a0", "\ufeff", "Ω", "(", "_", "*",
          "j", ")");

  @TempDir Path folder;

  private static String piece(Random random) {
    return PIECES.get(random.nextInt(PIECES.size()));
  }

  @Test
  void mangledInputEndsInResultOrRefusal() throws IOException {
    List<String> samples =
        List.of(
            "t,a\n0.5,1\n1.5,2\n2.5,3\n",
            "sep=;\nRun;\n\"t\";\"a\"\ns;V\n0,5;1\n1,5;2\n",
            "# t a\n1e-3 2\n2e-3 4\n",
            ",x,note\n0,1.5,\"a\nb\"\n1,2.5,c\n",
            "1\n2\n");
    Random random = new Random(1);
    Path file = folder.resolve("mangled.csv");
    int results = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      StringBuilder text = new StringBuilder(samples.get(trial % samples.size()));
      for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), piece(random));
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      if (trial % 7 == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        Table table = Table.read(Files.write(file, bytes));
        assertThat(table.rowCount()).as("%s", text).isPositive();
        assertThat(table.header().size()).isIn(0, table.columnCount());
        double[] column = table.column(random.nextInt(table.columnCount()));
        assertThat(column).hasSize(table.rowCount()).doesNotContain(Double.NaN);
        results++;
      } catch (FileFormatException e) {
        assertThat(e.getMessage()).startsWith(file + ":").doesNotContain("\n");
      }
    }
    assertThat(results).isBetween(TRIALS / 10, TRIALS * 9 / 10);
  }

  @Test
  void writtenNamesAndBitsComeBack() throws IOException {
    Random random = new Random(2);
    Path file = folder.resolve("written.csv");
    for (int trial = 0; trial < TRIALS; trial++) {
      List<String> names = new ArrayList<>();
      List<double[]> columns = new ArrayList<>();
      int rows = 1 + random.nextInt(3);
      for (int width = 1 + random.nextInt(3); width > 0; width--) {
        names.add(
            String.join(
                "", IntStream.range(0, random.nextInt(5)).mapToObj(i -> piece(random)).toList()));
        columns.add(random.longs(rows).mapToDouble(TablePropertiesTest::finite).toArray());
      }
      CsvTables.write(file, names, columns);
      Table table = Table.read(file);
      assertThat(table.header()).isEqualTo(names);
      for (int i = 0; i < names.size(); i++) {
        assertThat(table.column(i)).isEqualTo(columns.get(i));
      }
    }
  }

  private static double finite(long bits) {
    double value = Double.longBitsToDouble(bits);
    return Double.isFinite(value) && bits % 5 != 0 ? value : -(bits % 3 * 1.234);
  }

  @Test
  void writerKeepsFormulasAsTextAndRefusesUnevenColumns() throws IOException {
    Path file = folder.resolve("names.csv");
    double[] one = {1};
    CsvTables.write(file, List.of("t", "=A1", "-x"), List.of(one, one, one));
    assertThat(Files.readString(file)).isEqualTo("t,\"'=A1\",\"'-x\"\n1.0,1.0,1.0\n");
    assertThatThrownBy(() -> CsvTables.write(file, List.of("a", "b"), List.of(one, new double[2])))
        .hasMessageContaining("expected 1 values in column \"b\", but got 2");
  }

  @Test
  void readsFarBeyondTheLinesThatDecideTheLayout() throws IOException {
    Path file = folder.resolve("long.csv");
    double[] values = new Random(3).doubles(100_000).toArray();
    CsvTables.write(file, List.of("a", "b"), List.of(values, values));
    assertThat(Table.read(file).column("b")).isEqualTo(values);
  }
}
