package org.stopband.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stopband.files.Samples.assertRefused;
import static org.stopband.files.Samples.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

class ArrayFilesTest {
  private static final Operator OPERATOR =
      Operator.of(new double[][] {{1, 2}, {0, 0}}, new double[][] {{0, -0.5}, {-3, 0}});

  @TempDir Path folder;

  private static void assertMatrix(Table table) throws IOException {
    assertThat(table.columnCount()).isEqualTo(2);
    assertThat(table.header()).isEmpty();
    assertThat(table.column(0)).containsExactly(1, 3, 5);
    assertThat(table.column(1)).containsExactly(2, 4, 0);
  }

  private static double[] typed(String variable) throws IOException {
    return Table.read(sample("types.npz"), variable).column(0);
  }

  private Path write(String bytes) throws IOException {
    return Files.writeString(folder.resolve("data"), bytes, ISO_8859_1);
  }

  @Test
  void readsEachVersionOfNpyByItsContent() throws IOException {
    for (String name : List.of("version1", "version2", "version3")) {
      assertMatrix(Table.read(Files.copy(sample(name + ".npy"), folder.resolve(name + ".csv"))));
    }
    String python2 = "{'descr': u'|u1', 'fortran_order': True, 'shape': (3L, 2L), }\n";
    assertMatrix(
        Table.read(
            write("\223NUMPY\1\0" + (char) python2.length() + "\0" + python2 + "\1\3\5\2\4\0")));
  }

  @Test
  void readsEveryTypeAndOrder() throws IOException {
    for (String type : "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".split(" ")) {
      assertMatrix(Table.read(sample("types.npz"), "<" + type));
      assertMatrix(Table.read(sample("types.npz"), ">" + type));
    }
    assertMatrix(Table.read(sample("types.npz"), "fortran"));
    assertMatrix(Table.read(sample("types.npz"), "stacked"));
    assertThat(typed("flags")).containsExactly(1, 0);
    assertThat(typed("scalar")).containsExactly(2.5);
    assertThat(typed("row")).containsExactly(1, 2, 3);
    assertThat(typed("halves")).containsExactly(0x1p-24, 0x1p-14, -0.333251953125, 65504);
    assertThat(typed("signed")).containsExactly(-0x1p63, -1, 0x1p53);
    assertThat(typed("bytes")).containsExactly(255);
    assertThat(typed("unsigned")).containsExactly(0x1p64 - 2048);
  }

  @Test
  void fieldsAreNamedColumns() throws IOException {
    Table table = Table.read(sample("records.npy"));
    assertThat(table.header()).containsExactly("t", "note", "Ω", "stamp", "pair");
    assertThat(table.column("T")).containsExactly(0.5, 1.5);
    assertThat(table.column("Ω")).containsExactly(-7, 300);
    assertRefused(() -> table.column("note"), "\"note\"", "<U3");
    assertRefused(() -> table.column("stamp"), "9007199254740993", "round");
    assertRefused(() -> table.column("pair"), "an array in each row");
  }

  @Test
  void refusesArraysThatAreNoRealTables() {
    assertRefused(() -> typed("rounded"), "\"rounded\"", "18446744073709551615");
    assertRefused(() -> typed("cube"), "[2, 2, 2]");
    assertRefused(() -> typed("gap"), "row 1", "NaN");
    assertRefused(() -> typed("dates"), "M8[D]", "astype");
    assertRefused(() -> typed("absent"), "no variable \"absent\"", "\"fortran\"");
    assertRefused(() -> Table.read(sample("types.npz")), "several variables");
    assertRefused(() -> Table.read(sample("written.npz"), "empty"), "[0, 2]");
    assertRefused(() -> Table.read(sample("objects.npy")), "Python objects", "savez");
    assertRefused(() -> Table.read(sample("operator.npy")).column(0), "row 1", "complex");
    assertRefused(() -> Table.read(sample("operator.txt")).column(0), ":2: ", "complex");
    assertRefused(() -> Table.read(sample("version1.npy"), "x"), "one NumPy array");
    assertRefused(() -> OperatorFile.read(sample("version1.npy")), "square", "3 row");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.mat", "compressed.mat"})
  void readsMatlabVariables(String name) throws IOException {
    Path file = sample(name);
    for (String variable : List.of("matrix", "single", "small")) {
      assertMatrix(Table.read(file, variable));
    }
    for (String variable : List.of("row", "column", "run.pulse.ux")) {
      assertThat(Table.read(file, variable).column(0)).containsExactly(1, 2, 3);
    }
    assertThat(Table.read(file, "flags").column(0)).containsExactly(1, 0);
    assertThat(Table.read(file, "unsigned").column(0)).containsExactly(0x1p64 - 2048);
    assertThat(OperatorFile.read(file, "H")).isEqualTo(OPERATOR);
    assertThat(OperatorFile.read(file, "sparse")).isEqualTo(OPERATOR);
    assertRefused(() -> Table.read(file, "H").column(1), "\"H\"", "complex");
    assertRefused(() -> Table.read(file, "rounded").column(0), "9007199254740993");
    assertRefused(() -> Table.read(file, "run"), "struct", "\"run.pulse\"");
    assertRefused(() -> Table.read(file, "run.pulse.uy"), "\"uy\"", "\"run.pulse.ux\"");
    assertRefused(() -> Table.read(file, "run.note"), "character array");
    assertRefused(() -> Table.read(file, "row.x"), "no field");
    assertRefused(() -> Table.read(file, "cells"), "cell2mat");
    assertRefused(() -> Table.read(file, "vast"), "too large");
  }

  @Test
  void refusesOtherVersionsOfMatWithTheFix() throws IOException {
    assertRefused(() -> Table.read(sample("version4.mat")), "version 4", "-v7");
    Path hdf = write(String.format("%-124s\0\2IM", "MATLAB 7.3 MAT-file"));
    assertRefused(() -> Table.read(hdf), "cut short");
    Path octave = write("# Created by Octave 8\n# name: a\n1 2\n# name: b\n3 4\n");
    assertRefused(() -> Table.read(octave), "Octave's text", "-v7");
  }

  @Test
  void noFileThatIsCutShortIsRead() throws IOException {
    for (String name : List.of("version1.npy", "single.mat")) {
      byte[] bytes = Files.readAllBytes(sample(name));
      for (int length = 0; length < bytes.length; length++) {
        Path file = Files.write(folder.resolve(name), Arrays.copyOf(bytes, length));
        assertRefused(() -> Table.read(file).column("none"), name);
      }
    }
  }

  @Test
  void aChangedNumberFailsTheChecksum() throws IOException {
    String archive = Files.readString(sample("spectrum.npz"), ISO_8859_1);
    Path file = write(archive.replace("\0\0\0\0\0\0\40@", "\0\0\0\0\0\0\41@"));
    assertRefused(() -> Table.read(file, "S"), "damaged");
  }

  @Test
  void readsOperatorsFromEachKindOfFile() throws IOException {
    for (String name : List.of("operator.npy", "operator.txt", "single.mat")) {
      assertThat(OperatorFile.read(sample(name))).isEqualTo(OPERATOR);
    }
    assertThat(OperatorFile.read(write("0,1\n1,0\n"))).isEqualTo(Pauli.X);
    assertThat(OperatorFile.read(write("0,-1j\n1j,0\n"))).isEqualTo(Pauli.Y);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2-0.5j\n-3j,0",
        "1+0i,2-0.5i\n-0-3i,0+0i",
        " (1+0j), (2+-5e-1j)\n (0-3j), 0j",
        ",0,1\n0,(1+0j),(2-0.5j)\n1,-3j,0j",
        "1;2\u22120,5i\r\n\u22123i;0",
        "   1.0000 + 0.0000i   2.0000 - 0.5000i\n   0.0000 - 3.0000i   0.0000 + 0.0000i",
        "1.0 + 0.0im\t2.0 - 0.5im\n0.0 - 3.0im\t0.0 + 0.0im",
        "# H\n1 2-0.5*I\n-3*I 0",
        "i,j\n1,2-0.5J\n-3J,0"
      })
  void readsComplexCellsAsTheyAreWritten(String text) throws IOException {
    assertThat(OperatorFile.read(Files.writeString(folder.resolve("H"), text))).isEqualTo(OPERATOR);
  }

  @Test
  void matlabsDisplayIsNotReadWithoutItsFactor() throws IOException {
    Path shown =
        Files.writeString(
            folder.resolve("H.txt"), "H =\n\n   1.0e+03 *\n\n 1 0 0\n 0 2 0\n 0 0 3\n");
    assertThatThrownBy(() -> OperatorFile.read(shown))
        .hasMessageContainingAll("1.0e+03", "writematrix");
  }

  @Test
  void spareRoomAndOtherFieldsSpoilNothing() throws IOException {
    Path file = sample("roomy.mat");
    assertThat(OperatorFile.read(file, "H")).isEqualTo(OPERATOR);
    assertThat(OperatorFile.read(file, "p.H")).isEqualTo(OPERATOR);
    assertThat(Table.read(file, "p.u").column(0)).containsExactly(1, 2, 3);
    assertRefused(() -> Table.read(file, "p.unit"), "character array");
  }
}
