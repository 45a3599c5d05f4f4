package org.stopband.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.stopband.files.Samples.assertRefused;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.files.internal.array.ArrayTable;
import org.stopband.files.internal.detect.DataFile;
import org.stopband.files.internal.table.Columns;
import org.stopband.quantum.Operator;

/** The files are those of {@code src/test/python/make_hdf5.py}. */
class Hdf5FilesTest {
  private static final Operator OPERATOR =
      Operator.of(new double[][] {{1, 2}, {0, 0}}, new double[][] {{0, -0.5}, {-3, 0}});

  @TempDir Path folder;

  static Path sample(String name) {
    return Path.of("src/test/resources/hdf5", name);
  }

  private static double[] vector(String file, String variable) throws IOException {
    return Table.read(sample(file), variable).column(0);
  }

  private static void assertMatrix(String file, String variable) throws IOException {
    Table table = Table.read(sample(file), variable);
    assertThat(table.columnCount()).isEqualTo(2);
    assertThat(table.column(0)).as(variable).containsExactly(1, 3, 5);
    assertThat(table.column(1)).as(variable).containsExactly(2, 4, 0);
  }

  private static void assertGrid(String file, String variable) throws IOException {
    Table table = Table.read(sample(file), variable);
    assertThat(table.columnCount()).isEqualTo(5);
    for (int k = 0; k < 5; k++) {
      assertThat(table.column(k))
          .as(variable)
          .containsExactly(k, k + 5, k + 10, k + 15, k + 20, k + 25, k + 30);
    }
  }

  private static void assertGaps(String file, String variable, int count) throws IOException {
    double[] expected = new double[count];
    Arrays.fill(expected, -1);
    expected[2] = 5;
    expected[count - 1] = 6;
    assertThat(vector(file, variable)).isEqualTo(expected);
  }

  private static String unit(Columns table, int column) {
    return ((ArrayTable) table).unit(column);
  }

  private Path changed(String name, UnaryOperator<String> change) throws IOException {
    String bytes = Files.readString(sample(name), ISO_8859_1);
    return Files.writeString(folder.resolve(name), change.apply(bytes), ISO_8859_1);
  }

  @Test
  void readsEveryTypeAndOrder() throws IOException {
    for (String type : "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".split(" ")) {
      assertMatrix("types.h5", "<" + type);
      assertMatrix("types.h5", "/>" + type);
    }
    assertMatrix("types.h5", "stacked");
    assertThat(vector("types.h5", "flags")).containsExactly(1, 0);
    assertThat(vector("types.h5", "scalar")).containsExactly(2.5);
    assertThat(vector("types.h5", "signed")).containsExactly(-0x1p63, -1, 0x1p53);
    assertThat(vector("types.h5", "unsigned")).containsExactly(0x1p64 - 2048);
    assertThat(OperatorFile.read(sample("types.h5"), "H")).isEqualTo(OPERATOR);
    assertThat(OperatorFile.read(sample("types.h5"), "named")).isEqualTo(OPERATOR);
  }

  @Test
  void fieldsAreNamedColumns() throws IOException {
    Table table = Table.read(sample("types.h5"), "records");
    assertThat(table.header()).containsExactly("t", "note", "Ω", "z", "pair");
    assertThat(table.column("t")).containsExactly(0.5, 1.5);
    assertThat(table.column("Ω")).containsExactly(-7, 300);
    assertThat(table.column("z")).containsExactly(2, 3);
    assertRefused(() -> table.column("note"), "\"note\"", "text");
    assertRefused(() -> table.column("pair"), "an array in each row");
  }

  @ParameterizedTest
  @ValueSource(strings = {"earliest.h5", "latest.h5"})
  void readsEachLayoutAndFilter(String file) throws IOException {
    for (String name :
        "run/contiguous compact implicit gzip checked-first lzf roomy rows columns both"
            .split(" ")) {
      assertGrid(file, name);
    }
    assertThat(vector(file, "skipped")).hasSize(64).isEqualTo(vector(file, "unpacked"));
    assertRefused(() -> vector(file, "scaled"), "filter 6", "h5repack");
  }

  @Test
  void whatWasNeverWrittenHasTheFillValue() throws IOException {
    for (String file : List.of("earliest.h5", "latest.h5")) {
      assertThat(vector(file, "blank")).containsExactly(7, 7, 7);
      assertGaps(file, "gaps", 400);
    }
    assertGaps("pages.h5", "fixed", 2500);
    assertGaps("pages.h5", "extensible", 140_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"earliest.h5", "latest.h5"})
  void followsLinksWithinTheFile(String file) throws IOException {
    for (String path : List.of("/run/contiguous", "run/near", "far", "run/up/run/up/Ω//./near")) {
      assertGrid(file, path);
    }
    assertRefused(() -> vector(file, "circle"), "in a circle");
    assertRefused(() -> vector(file, "dangling"), "\"/nowhere\"", "does not exist");
    assertRefused(() -> vector(file, "run"), "a group with \"run/contiguous\"");
    assertRefused(() -> vector(file, "run/f"), "no member \"f\"", "\"run/near\"");
    assertRefused(() -> vector(file, "absent"), "no variable \"absent\"", "\"run/contiguous\"");
  }

  @Test
  void theOnlyDatasetNeedsNoPathEvenBehindAUserBlockOfText() throws IOException {
    assertThat(OperatorFile.read(sample("single.h5"))).isEqualTo(OPERATOR);
    assertMatrix("elsewhere.h5", "own");
    assertRefused(() -> Table.read(sample("types.h5")), "several variables");
  }

  @ParameterizedTest
  @CsvSource({
    "types.h5, rounded, 9007199254740993",
    "types.h5, text, holds text",
    "types.h5, long, long doubles",
    "types.h5, cube, '[2, 2, 2]'",
    "types.h5, none, not empty",
    "types.h5, gap, NaN",
    "types.h5, H, complex",
    "types.h5, type, named type",
    "elsewhere.h5, link, link into the file \"types.h5\"",
    "elsewhere.h5, indirect, link into the file",
    "elsewhere.h5, external, external or virtual",
    "elsewhere.h5, virtual, external or virtual",
    "elsewhere.h5, vast, too large",
    "elsewhere.h5, large, too large",
    "elsewhere.h5, wide, too large",
    "elsewhere.h5, bomb, damaged",
    "lab.h5, missing, row 1",
    "lab.h5, unwritten, NaN",
    "lab.h5, dimension, without values",
    "lab.h5, octave/value, -v7",
    "version73.mat, empty, is empty",
    "version73.mat, run.note, character array",
    "version73.mat, cells, cell2mat",
    "version73.mat, object, table2array",
    "version73.mat, structs.x, array of structs",
    "version73.mat, run, a struct with \"run.note\"",
    "version73.mat, run.pulse.uy, \"run.pulse.ux\""
  })
  void refusesWithFileDatasetAndCause(String file, String variable, String cause) {
    assertRefused(() -> vector(file, variable), file, "variable \"" + variable + "\"", cause);
  }

  @Test
  void readsMatlabVariablesWithTheirAxesRestored() throws IOException {
    Path file = sample("version73.mat");
    assertMatrix("version73.mat", "matrix");
    assertMatrix("version73.mat", "tall");
    assertThat(OperatorFile.read(file, "H")).isEqualTo(OPERATOR);
    assertThat(OperatorFile.read(file, "sparse")).isEqualTo(OPERATOR);
    assertThat(vector("version73.mat", "zeros")).containsExactly(0, 0, 0);
    assertThat(vector("version73.mat", "flags")).containsExactly(1, 0);
    assertThat(vector("version73.mat", "run.pulse.ux")).containsExactly(1, 2, 3);
    assertThat(vector("version73.mat", "/run/pulse/ux")).containsExactly(1, 2, 3);
    assertRefused(() -> Table.read(file), "one of \"H\", \"cells\"");
  }

  @Test
  void readsTheVersionsOfHdf5Two() throws IOException {
    assertGrid("version2.h5", "rows");
    assertGrid("version2.h5", "both");
    assertThat(OperatorFile.read(sample("version2.h5"), "H")).isEqualTo(OPERATOR);
    Columns records = DataFile.open(sample("version2.h5")).table("records");
    assertThat(records.column("on")).containsExactly(1, 0);
    assertThat(records.column("f")).containsExactly(0.5, 1.5);
    assertThat(unit(records, 3)).isEqualTo("kHz");
  }

  @Test
  void unpacksNetCdf() throws IOException {
    assertThat(vector("lab.h5", "packed")).containsExactly(11, 8);
  }

  @Test
  void anAttributeGivesTheUnit() throws IOException {
    DataFile lab = DataFile.open(sample("lab.h5"));
    assertThat(unit(lab.table("run/f"), 0)).isEqualTo("kHz");
    assertThat(unit(lab.table("run/psd"), 0)).isEqualTo("V^2/Hz");
    assertThat(unit(lab.table("table"), 1)).isEqualTo("µV²/Hz");
    assertRefused(
        () ->
            SpectrumFile.of(SpectrumFile.Unit.HZ, SpectrumFile.Sides.ONE).read(lab.path(), "table"),
        "kHz");
  }

  @Test
  void aChangedNumberFailsTheChecksum() throws IOException {
    assertThat(vector("earliest.h5", "checked")).containsExactly(1.5, 8);
    Path file =
        changed(
            "earliest.h5",
            bytes -> bytes.replace("\370?\0\0\0\0\0\0\40@", "\370?\0\0\0\0\0\0\41@"));
    assertRefused(() -> Table.read(file, "checked"), "checksum");
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    Path file = changed("version73.mat", bytes -> bytes.substring(0, bytes.length() - 1));
    assertRefused(() -> Table.read(file, "matrix"), "cut short");
  }

  @Test
  void aTreeThatHoldsItselfIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(sample("version73.mat"));
    int root = new String(bytes, ISO_8859_1).indexOf("TREE");
    // The node's level, and its first child after two siblings and a key. Addresses skip the user
    // block.
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(root + 5, (byte) 1)
        .putLong(root + 32, root - 512);
    assertRefused(
        () -> Table.read(Files.write(folder.resolve("cycle"), bytes), "matrix"), "damaged");
  }

  @Test
  void noFileStaysOpenOrMapped() throws IOException {
    Path descriptors = Path.of("/proc/self/fd");
    assumeTrue(Files.isDirectory(descriptors));
    Path file = changed("latest.h5", bytes -> bytes).toRealPath();
    assertThat(Table.read(file, "gzip").rowCount()).isEqualTo(7);
    assertRefused(() -> Table.read(file, "circle"), "circle");
    try (Stream<Path> open = Files.list(descriptors)) {
      assertThat(open).noneMatch(descriptor -> leadsTo(descriptor, file));
    }
    assertThat(Files.readString(Path.of("/proc/self/maps"))).doesNotContain(file.toString());
  }

  private static boolean leadsTo(Path descriptor, Path file) {
    try {
      return Files.readSymbolicLink(descriptor).equals(file);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
