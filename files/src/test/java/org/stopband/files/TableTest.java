package org.stopband.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path folder;

  private Table read(String text) throws IOException {
    return Table.read(Files.writeString(folder.resolve("table.csv"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,a\n0.5,-1.25\n2,0.003",
        "t;a\r\n0,5;-1,25\r\n2;3e-3\r\n",
        "t\ta\r0,5\t-1,25\r2\t0,003\r",
        "  t    a\n  0.5  -1.25\n  2 \t 0.003\n",
        "t a\n0,5 -1,25\n2 0,003\n",
        "t | a\n--|--\n.5 | -1.25\n+2. | 0.003\n",
        "t,\ta\n0.5,\t-1.25\n2,\t0.003\n",
        "\"t\",\"a\"\n\"0,5\",\"-1,25\"\n\"2\",\"0,003\"\n",
        "\"t\", \"a\"\n\"0.5\", \"-1.25\"\n2, 0.003\n",
        "\"t\"  \"a\"\n0.5 -1.25\n2 0.003\n",
        "sep=;\nt;a\n0.5;-1.25\n2;0.003\n",
        "Run 7;\n;\nt;a\n0,5;-1,25\n;\n2;0,003\n;\n",
        "Model,X1\nPoints,2\nGain,10\n\"open\nt,a\nBEGIN\n0.5,-1.25\n2,0.003\nEND\n",
        "# made today\n# t a\n5.0e-01 -1.25e+00\n2.0e+00 3.0e-03\n",
        "# t a\n0.5,-1.25\n2,0.003\n",
        "% t, a\n% s, V\n0.5 -1.25\n2 0.003\n",
        "! it's 5\" wide\nt,a\n# 1,2\n0.5,-1.25 # peak\n2,0.003\n",
        "t,a,\n0.5,-1.25,\n2,0.003\n",
        "t,a\nns,rad/s\n0.5,-1.25\n2,0.003\n",
        "t,a\n[ticks],1/s\n0.5,-1.25\n2,0.003\n",
        "t,a\ns,1\n0.5,-1.25\n2,0.003\n",
        "t,a\n-,-\n0.5,-1.25\n2,0.003\n",
        "t,a\n\u00a00.5,\u22121.25\u00a0\n2,3.0D-3\n",
        "t\u00a0a\n0.5\u00a0-1.25\n2\u00a00.003\n",
        ",t,a\n0,0.5,-1.25\n1,2,0.003\n",
        "id,t,a,note\nfirst one,0.5,-1.25,\"x; \"\"y\"\",\nz\"\nsecond,2,0.003,\n",
        "t,a,b\n0.5,-1.25,\n2,0.003,7\n",
        "t,a,b\n0.5,-1.25,oops\n2,0.003,7\n",
        "b,t,a\n#N/A,0.5,-1.25\n7,2,0.003\n",
      })
  void readsTheSameTableHoweverItIsSaved(String text) throws IOException {
    Table table = read(text);
    assertThat(table.rowCount()).isEqualTo(2);
    assertThat(table.column("t")).containsExactly(0.5, 2);
    assertThat(table.column("a")).containsExactly(-1.25, 0.003);
  }

  static Stream<Arguments> headers() {
    return Stream.of(
        arguments("1.5\n2\n", List.of()),
        arguments("0,1.5\n1,2\n", List.of()),
        arguments("My pulse\n0,1.5\n1,2\n", List.of()),
        arguments("# three words here\n0 1.5\n1 2\n", List.of()),
        arguments("sep=;\n1,5\n2\n", List.of()),
        arguments("1,5;\n2;\n", List.of()),
        arguments("Run 7\nRabi rate\n1,5\n2\n", List.of("Rabi rate")),
        arguments("# a\n1.5\n2\n", List.of("a")),
        arguments(",0\n0,1.5\n1,2\n", List.of("", "0")),
        arguments("f (Hz) S (V)\n0 1.5\n1 2\n", List.of("f (Hz)", "S (V)")),
        arguments("# kHz  per root Hz\n0 1.5\n1 2\n", List.of("kHz", "per root Hz")),
        arguments("\"f\n(Hz)\",1/f\n0,1.5\n1,2\n", List.of("f\n(Hz)", "1/f")));
  }

  @ParameterizedTest
  @MethodSource("headers")
  void findsTheHeaderOrNone(String text, List<String> header) throws IOException {
    Table table = read(text);
    assertThat(table.header()).isEqualTo(header);
    assertThat(table.column(table.columnCount() - 1)).containsExactly(1.5, 2);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("1,5\n2,5\n", 1, "one number or several"),
        arguments("2\n1,5\n2,5\n", 2, "one number or several"),
        arguments("1,234.5\n2,345.5\n", 1, "one number or several"),
        arguments("Amplitude, V\n1,5\n2,5\n", 2, "one number or several"),
        arguments("a\tb\n1,234\t0.5\n", 2, "thousands"),
        arguments("a;b\n1.234;0,5\n", 2, "thousands"),
        arguments("a;b\n1.234,5;1\n", 2, "thousands"),
        arguments("a b\n1\u00a0234 1\n", 2, "thousands"),
        arguments("a;b\n0,5;1\n0.5;1\n", 3, "decimal mark"),
        arguments("0.5,1.O\n1.5,2\n2.5,3\n", 1, "damaged row"),
        arguments("O.5\n1.5\n2.5\n", 1, "damaged row"),
        arguments("0.5\n1.5,2\n2.5,3\n", 1, "damaged row"),
        arguments("0.5;1\n1.5,2\n2.5,3\n", 1, "damaged row"),
        arguments("a\n1.5x\n2.5\n", 2, "damaged row"),
        arguments("a\noops\n2.5\n", 2, "damaged row"),
        arguments("about 0.5\n2.5\n", 1, "damaged row"),
        arguments("\uff11\n2.5\n", 1, "damaged row"),
        arguments("Model,X\nPoints,401\n1.5,2\n2.5,3\n", 2, "damaged row"),
        arguments("a,b\nERROR\n1.5,2\n", 2, "does not fit"),
        arguments("a,b\n1,5,2,5\n", 1, "does not fit"),
        arguments("0,1,2\n0.5,0.5,0.5\n", 1, "a header or a row"),
        arguments("\"1\",\"2\"\n0.5,0.5\n", 1, "a header or a row"),
        arguments("a,b\n1.5,2\n2.5\n3.5,4\n", 3, "1 cell(s)"),
        arguments("a,b\n1.5,2\n2,5,1\n3.5,4\n", 3, "3 cell(s)"),
        arguments("a,b\n1.5,2\nPause\n3.5,4\n", 3, "interrupts"),
        arguments("a,b\n1.5,2\n3.5,4\nTotal,6\n", 4, "summary"),
        arguments("a,b\n1.5,2\n3.5,\"4\n", 3, "stray quote"),
        arguments("a,b,c\n0.5,1,x\n1.5,2,\"\n3.5,4,\"\n", 3, "swallows"),
        arguments("id,b\nx,1\n#2,3\n", 3, "a comment or a row"),
        arguments("1.5\n2.5\na,b\n1.5,2\n3.5,4\n", 2, "one table"),
        arguments("a\n1\n\"\"\n2\n", 3, "empty"),
        arguments("a,b\n", 1, "no cell is a number"),
        arguments("sep=:\n1:2\n", 1, "delimiter"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void refusesWhatCouldBeMisread(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text).column(0))
        .isInstanceOf(FileFormatException.class)
        .hasMessageContainingAll("table.csv:" + line + ": ", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "-inf", "1e999", "1d", "1f", "0x1p3", "5 %", "#DIV/0!", "x"})
  void badCellSpoilsOnlyItsColumn(String cell) throws IOException {
    Table table = read("a,b\n\n0.5,1\n1.5," + cell + "\n2.5,3\n");
    assertThat(table.column("a")).containsExactly(0.5, 1.5, 2.5);
    assertThatThrownBy(() -> table.column("b"))
        .isInstanceOf(FileFormatException.class)
        .hasMessageContainingAll("table.csv:4: ", cell, "\"b\"");
  }

  @Test
  void anotherCellSettlesTheDecimalMark() throws IOException {
    assertThat(read("a;b\n1,234;0,5\n").column(0)).containsExactly(1.234);
    assertThat(read("a,b\n1.234,5\n").column(0)).containsExactly(1.234);
    assertThat(read("a,b\n1,234\n").column(1)).containsExactly(234);
  }

  @Test
  void findsColumnsByExactThenLooseName() throws IOException {
    Table table = read("ab,AB,Time\n1,2,3\n");
    assertThat(table.column("AB")).containsExactly(2);
    assertThat(table.column(" time ")).containsExactly(3);
    assertThatThrownBy(() -> table.column("Ab")).hasMessageContaining("columns [0, 1]");
    assertThatThrownBy(() -> table.column("x")).hasMessageContaining("\"ab\", \"AB\", \"Time\"");
    assertThatThrownBy(() -> table.column(3)).hasMessageContaining("0 to 2");
    assertThatThrownBy(() -> read("1\n").column("x")).hasMessageContaining("no header");
  }

  @Test
  void isImmutable() throws IOException {
    Table table = read("a\n1\n");
    table.column(0)[0] = 7;
    assertThat(table.column(0)).containsExactly(1);
    assertThat(table.header()).isUnmodifiable();
  }
}
