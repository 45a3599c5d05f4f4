package org.stopband.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.files.Samples.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.quantum.Operator;

/** Damage ends in a result or a refusal. {@code -Dstopband.trials=N} tries N times as much. */
class MangledFilesTest {
  private static final int TRIALS = 200 * Integer.getInteger("stopband.trials", 1);
  private static final List<String> BYTES =
      List.of(
          "\0",
          "\1",
          "\2",
          "\4",
          "\5",
          "\16",
          "\17",
          "\21",
          "\377\377\377\177",
          "\377\377\377\377",
          "\0\0\0\200",
          "\0\0\0\0");
  private static final List<String> TEXT =
      List.of(
          "",
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\"",
          "'",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ":",
          "\\",
          "-",
          "+",
          ".",
          "0",
          "7",
          "99999999999",
          "e308",
          "e-320",
          "j",
          "nan",
          "NaN",
          "null",
          "#");

  private interface Reader {
    double[] read(Path file) throws IOException;
  }

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "version1.npy,",
    "version3.npy,",
    "records.npy,",
    "spectrum.npz, columns",
    "types.npz, <f8",
    "single.mat,",
    "plain.mat, run.pulse.ux",
    "plain.mat, sparse",
    "roomy.mat, p.u",
    "compressed.mat, matrix"
  })
  void arrays(String name, String variable) throws IOException {
    boolean complex = name.equals("single.mat") || "sparse".equals(variable);
    mangle(
        Files.readString(sample(name), ISO_8859_1),
        true,
        file -> {
          if (complex) {
            return (variable == null ? OperatorFile.read(file) : OperatorFile.read(file, variable))
                .real()[0];
          }
          return (variable == null ? Table.read(file) : Table.read(file, variable)).column(0);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "earliest.h5, gzip lzf far gaps compact",
    "latest.h5, implicit roomy rows both far",
    "lab.h5, table packed run/f",
    "version73.mat, tall run.pulse.ux matrix"
  })
  void hdf5(String name, String variables) throws IOException {
    mangle(
        Files.readString(Hdf5FilesTest.sample(name), ISO_8859_1),
        true,
        file -> {
          DoubleStream.Builder values = DoubleStream.builder();
          for (String variable : variables.split(" ")) {
            Arrays.stream(Table.read(file, variable).column(0)).forEach(values);
          }
          return values.build().toArray();
        });
  }

  @Test
  void noHdf5FileThatIsCutShortIsRead() throws IOException {
    var random = new Random(1);
    for (String name : List.of("earliest.h5", "latest.h5", "version73.mat")) {
      byte[] bytes = Files.readAllBytes(Hdf5FilesTest.sample(name));
      for (int trial = 0; trial < TRIALS / 4; trial++) {
        Path file =
            Files.write(
                folder.resolve(name),
                Arrays.copyOf(bytes, random.nextInt(1 + (bytes.length - 1 >> trial % 10))));
        Samples.assertRefused(
            () -> Table.read(file, name.endsWith("mat") ? "matrix" : "gzip"), name);
      }
    }
  }

  @Test
  void operators() throws IOException {
    for (String text : List.of("1,2-0.5j\n-3j,0\n", " (1+0j) (2.5-1e-3j)\n (0-3j) (0+0j)\n")) {
      mangle(
          text,
          false,
          file -> {
            Operator operator = OperatorFile.read(file);
            return operator.imaginary()[operator.dimension() - 1];
          });
    }
  }

  @Test
  void pulses() throws IOException {
    for (String text : List.of(OpenControlsTest.CSV, OpenControlsTest.JSON)) {
      mangle(text, false, file -> OpenControls.read(file).amplitudes("x"));
    }
    mangle(
        Files.readString(sample("qutip.txt")),
        false,
        file -> QutipAmplitudes.read(file, QutipAmplitudesTest.system(1)).durations());
  }

  private void mangle(String sound, boolean binary, Reader reader) throws IOException {
    var random = new Random(sound.length());
    Path file = folder.resolve("mangled");
    int results = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      var bytes = new StringBuilder(sound);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(bytes.length());
        List<String> pieces = binary && random.nextInt(3) > 0 ? BYTES : TEXT;
        String piece =
            random.nextInt(5) == 0
                ? String.valueOf((char) random.nextInt(256))
                : pieces.get(random.nextInt(pieces.size()));
        // A binary file stays of interest only while its offsets hold.
        bytes.replace(at, at + (binary ? piece.length() : random.nextInt(3)), piece);
      }
      Files.writeString(file, bytes, ISO_8859_1);
      try {
        double[] values = reader.read(file);
        assertThat(values.length > 0 && Arrays.stream(values).allMatch(Double::isFinite)).isTrue();
        results++;
      } catch (FileFormatException refusal) {
        assertThat(refusal.getMessage()).startsWith(file + ":").doesNotContain("\n", "Exception");
      }
    }
    assertThat(results).isBetween(1, TRIALS - 1);
  }
}
