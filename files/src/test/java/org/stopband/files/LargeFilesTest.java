package org.stopband.files;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.fixtures.ChildJvm;

/** The child ends at its first OutOfMemoryError, so a refusal shows that none was caught. */
class LargeFilesTest {
  private static final int HUGE = 0x7ffffff0;

  @TempDir Path folder;

  /** Prints the rows and the last number of each file, or why it is refused. */
  public static void main(String[] files) {
    for (String file : files) {
      try {
        Table table = Table.read(Path.of(file));
        int rows = table.rowCount();
        System.out.println(rows + " " + table.column(table.columnCount() - 1)[rows - 1]);
      } catch (IOException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  private static List<String> readInChild(String heap, Path... files) throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(heap, "-XX:+ExitOnOutOfMemoryError", LargeFilesTest.class.getName()));
    Arrays.stream(files).map(Path::toString).forEach(arguments::add);
    return ChildJvm.run(ChildJvm.command(arguments.toArray(String[]::new))).lines().toList();
  }

  @Test
  void aMillionRowsFitInHalfAGigabyte() throws Exception {
    Path file = folder.resolve("long.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("t,Ω,Δ\n");
      for (int row = 0; row < 1_000_000; row++) {
        out.write(row + "e-9,-0.123456789" + row + "," + row + ".5\n");
      }
    }
    assertThat(readInChild("-Xmx512m", file)).containsExactly("1000000 999999.5");
  }

  @Test
  void claimsAreRefusedBeforeAnyAllocation() throws Exception {
    byte[] scalar = matrix(6, 1, 1, ints(9, 8, 0, 0));
    byte[] deep = scalar;
    for (int depth = 0; depth < 3000; depth++) {
      deep = matrix(1, 1, 1, deep);
    }
    assertThat(
            readInChild(
                "-Xmx32m",
                Files.write(folder.resolve("rows"), npy("<f8", "1000000000, 1000")),
                Files.write(folder.resolve("wraps"), npy("<f8", "4294967296, 4294967296")),
                mat("numbers", matrix(6, 1, 1, ints(9, HUGE, 0, 0))),
                mat("name", ints(14, 48, 6, 8, 6, 0, 5, 8, 1, 1, 1, HUGE, 0, 0)),
                mat("cells", matrix(1, 40_000, 40_000, scalar)),
                mat("blanks", matrix(4, 30_000, 30_000, ints(4, 0))),
                mat(
                    "structs",
                    matrix(2, 40_000, 40_000, join(ints(0x40005, 4, 0x40001, 'a'), scalar))),
                mat("deep", deep),
                mat("sound", scalar)))
        .satisfies(
            lines -> assertThat(lines.subList(0, 8)).allMatch(line -> line.contains("damaged")))
        .endsWith("1 0.0");
  }

  @Test
  void compressedArraysBeyondTheHeapAreRefused() throws Exception {
    int size = 40_000_000;
    Path archive = folder.resolve("zeros.npz");
    try (var zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.putNextEntry(new ZipEntry("zeros.npy"));
      zip.write(npy("|u1", size / 8 + ","));
      zip.write(new byte[size / 8]);
    }
    var packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(matrix(6, size / 8, 1, join(ints(9, size), new byte[size])));
    }
    Path workspace = mat("zeros.mat", join(ints(15, packed.size()), packed.toByteArray()));
    assertThat(readInChild("-Xmx32m", archive, workspace))
        .hasSize(2)
        .allMatch(line -> line.contains("too large: reading it needs a heap of at least"));
  }

  private static byte[] npy(String type, String shape) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}\n";
    return ("\223NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1);
  }

  private Path mat(String name, byte[] variable) throws IOException {
    byte[] header = String.format("%-124s\0\1IM", "MATLAB 5.0 MAT-file").getBytes(ISO_8859_1);
    return Files.write(folder.resolve(name), join(header, variable));
  }

  /** Its flags, its shape, the name x and the rest. */
  private static byte[] matrix(int kind, int rows, int columns, byte[] rest) {
    return join(ints(14, 40 + rest.length, 6, 8, kind, 0, 5, 8, rows, columns, 0x10001, 'x'), rest);
  }

  private static byte[] ints(int... values) {
    var bytes = ByteBuffer.allocate(4 * values.length).order(LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
