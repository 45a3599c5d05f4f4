package org.stopband.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.jobs.JobTest.withPulse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.Evolution;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.array.NdArray;
import org.stopband.files.internal.array.Npz;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/** Jobs that take their numbers from other files. */
class JobFilesTest {
  private static final String ARRAYS =
      """
      dims: [2]
      dt: {file: run.npz, variable: dt}
      drift: {file: drift.txt}
      control:
        y: {operator: {file: run.npz, variable: Y}, amplitude: {file: run.npz, variable: u, column: 1}}
        x: {operator: X, amplitude: {file: row.csv}}
      noise:
        z:
          operator: Z
          sensitivity: {file: run.npz, column: dt}
          spectrum: {file: run.npz, columns: [f, S], frequency: rad/s, sided: two}
      target: {from: {file: ket.txt}, to: {file: ket.txt}}
      simulate: {initial: {file: ket.txt}}
      """;
  private static final String OPEN_CONTROLS =
      """
      time_unit: ns
      import: {open_controls: pulse.csv}
      control:
        z: {fixed: true}
        extra: {operator: Z, amplitude: 1e-3*t}
      target: {gate: {file: x.csv}}
      """;
  private static final String QUTIP =
      """
      parameters: {length: 1}
      dims: [2]
      import: {qutip: amps.txt, duration: length}
      control:
        b: {operator: Y, bounds: [-9, 9]}
        a: {operator: X}
      target: {gate: X}
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    int[] two = {2};
    int[] square = {2, 2};
    Map<String, Object> arrays =
        Map.of(
            "dt", new NdArray(two, new double[] {0.1, 1.0 / 3}, null),
            "f", new NdArray(two, new double[] {1, 100}, null),
            "S", new NdArray(two, new double[] {0.1, 0.001}, null),
            "u", new NdArray(square, new double[] {1, -0.0, 3, Math.PI}, null),
            "Y", new NdArray(square, new double[] {0, -0.0, 0, 0}, new double[] {0, -1, 1, 0}));
    AtomicFiles.write(folder.resolve("run.npz"), out -> Npz.write(out, arrays));
    write("drift.txt", "0.1 1e-300-0.30000000000000004j\n1e-300+0.30000000000000004j 4.9e-324\n");
    write("row.csv", "0.5,-2.5\n");
    write("ket.txt", "0.6\n-0.8i\n");
    write("x.csv", "0,1\n1,0\n");
    write("amps.txt", "0\t1\t2\n0.333333\t3\t4\n0.666667\t5\t6\n");
    write(
        "pulse.csv",
        "amplitude_x,amplitude_y,detuning,duration,maximum_rabi_rate\n0.6,-0.8,3e6,1e-7,1e7\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private JobDocument read(String text) throws IOException {
    return JobDocument.read(Commands.ALL, write("job.yaml", text), Map.of());
  }

  @Test
  void readsSeriesOperatorsKetsAndSpectra() throws IOException {
    Job job = Job.read(write("job.yaml", ARRAYS));
    PulseSequence pulse = job.pulse();
    assertThat(pulse.durations()).containsExactly(0.1, 1.0 / 3);
    assertThat(pulse.sensitivities("z")).isEqualTo(pulse.durations());
    assertThat(pulse.controlOperator("y")).isEqualTo(Pauli.Y);
    assertThat(pulse.amplitudes("y")[1]).isEqualTo(Math.PI);
    assertThat(pulse.amplitudes("x")).containsExactly(0.5, -2.5);
    assertThat(Pauli.Y.expectation(job.initialState())).isCloseTo(-0.96, within(1e-15));
    assertThat(read(ARRAYS).inputs())
        .extracting(path -> path.getFileName().toString())
        .containsExactlyInAnyOrder("job.yaml", "run.npz", "drift.txt", "row.csv", "ket.txt");
  }

  @Test
  void openControlsIsConvertedFromSeconds() throws IOException {
    PulseSequence pulse = PulseModel.of(read(OPEN_CONTROLS)).pulses.whole();
    assertThat(pulse.controls()).containsExactly("x", "y", "z", "extra");
    assertThat(pulse.controlOperator("y")).isEqualTo(Pauli.Y.times(0.5));
    assertThat(pulse.duration()).isCloseTo(100, within(1e-13));
    assertThat(pulse.amplitudes("y")).containsExactly(-0.008);
    assertThat(pulse.amplitudes("z")).containsExactly(0.003);
    String own = OPEN_CONTROLS.replace("pulse.csv", "pulse.csv, time_unit: ns");
    assertThat(PulseModel.of(read(own)).pulses.whole().duration()).isEqualTo(1e-7);
  }

  @Test
  void qutipFillsTheControlsInOrderAndFollowsParameters() throws IOException {
    JobDocument job = read(QUTIP);
    assertThat(PulseModel.of(job).pulses.whole().amplitudes("b")).containsExactly(1, 3, 5);
    assertThat(PulseModel.of(job).pulses.whole().durations()).containsOnly(1.0 / 3);
    assertThat(PulseModel.of(job.with(Map.of("length", 2.0))).pulses.whole().duration())
        .isCloseTo(2, within(1e-15));
    assertThat(job.inputs()).contains(folder.resolve("amps.txt"));
  }

  @ParameterizedTest
  @ValueSource(strings = {ARRAYS, OPEN_CONTROLS, QUTIP})
  void theWrittenJobNeedsNoFileAndKeepsEveryBit(String text) throws IOException {
    JobDocument job = read(text);
    PulseSequence pulse = PulseModel.of(job).pulses.whole();
    Path alone = Files.createDirectory(folder.resolve("alone")).resolve("pulse.yaml");
    Job again = Job.read(Files.writeString(alone, withPulse(job, pulse)));
    Operator propagator = Evolution.of(pulse).propagator();
    assertThat(Evolution.of(again.pulse()).propagator()).isEqualTo(propagator);
    assertThat(again.pulse().durations()).isEqualTo(pulse.durations());
    for (String control : pulse.controls()) {
      assertThat(again.pulse().amplitudes(control)).isEqualTo(pulse.amplitudes(control));
      assertThat(again.pulse().controlOperator(control)).isEqualTo(pulse.controlOperator(control));
    }
    assertThat(again.initialState()).isEqualTo(Job.read(job.file()).initialState());
    assertThat(JobDocument.read(Commands.ALL, alone, Map.of()).inputs()).containsExactly(alone);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          variable: dt}      | variable: td}                  | 2: dt                  | no variable "td"
          u, column: 1       | u                              | 5: control.y.amplitude | key 'column' is missing
          u, column: 1       | Y, column: 1                   | 5: control.y.amplitude.column | complex
          drift.txt          | ket.txt                        | 3: drift               | square
          drift.txt          | drift.txt, column: 0           | 3: drift.column        | unknown key
          dims: [2]\\ndt     | dims: [3]\\ndt                  | 3: drift               | 3 levels
          to: {file: ket.txt | to: {file: x.csv               | 12: target.to          | x.csv
          time_unit: ns      | dt: [1]                        | 1: dt                  | import gives
          time_unit: ns      | dims: [3]                      | 1: dims                | one qubit
          fixed: true        | operator: Z                    | 4: control.z.operator  | import gives
          pulse.csv          | pulse.csv, duration: 1         | 2: import.duration     | unknown key
          pulse.csv          | x.csv                          | 2: import              | no header
          , duration: length | ''                             | 3: import              | end time
          duration: length   | duration: 0.5                  | 3: import              | must be longer
          duration: length   | duration: 0                    | 3: import.duration     | positive
          duration: length   | duration: 1, times: excluded   | 3: import              | 3 column
          bounds: [-9, 9]    | amplitude: 1                   | 5: control.b.amplitude | import gives
          bounds: [-9, 9]    | bounds: [9, -9]                | 5: control.b.bounds    | low <= high
          """)
  void refuses(String good, String bad, String place, String words) {
    String sound = good.replace("\\n", "\n");
    String job =
        List.of(ARRAYS, OPEN_CONTROLS, QUTIP).stream()
            .filter(text -> text.contains(sound))
            .findFirst()
            .orElseThrow();
    assertThatThrownBy(() -> read(job.replace(sound, bad.replace("\\n", "\n"))))
        .isInstanceOf(JobException.class)
        .hasMessageContainingAll("job.yaml:" + place + ": ", words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
  void aJobIsTheSameInAnyEncodingAndWithAnyLineEnd(String encoding) throws IOException {
    String text = "# Größe\ntime_unit: µs\n" + QUTIP.replace("  a:", "  é:");
    for (String end : List.of("\n", "\r\n", "\r")) {
      Path file = folder.resolve("job.yaml");
      Files.writeString(file, text.replace("\n", end), Charset.forName(encoding));
      assertThat(Job.read(file).pulse().amplitudes("é")).containsExactly(2, 4, 6);
    }
  }

  @Test
  void aPastedJobIsRead() throws IOException {
    Path file =
        write("job.yaml", "```yaml\ntime_unit: µs\n" + QUTIP.replace(' ', '\u00a0') + "```\n# ");
    Files.write(file, new byte[] {(byte) 0xe9}, StandardOpenOption.APPEND);
    assertThat(Job.read(file).pulse().amplitudes("a")).containsExactly(2, 4, 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {ARRAYS, OPEN_CONTROLS, QUTIP})
  void aJobWithSwappedWordsIsReadOrRefused(String sound) throws IOException {
    String edges = "(?<=[\\w.])(?![\\w.])|(?<![\\w.])(?=[\\w.])";
    String[] others = {
      "{}", "[]", "[[]]", "~", "-1", "1e308", "{file: .}", "\"\\0\"", "/", "[0, 1]"
    };
    List<String> pool = List.of((ARRAYS + OPEN_CONTROLS + QUTIP).split("[^\\w.]+"));
    var random = new Random(sound.length());
    int trials = 300 * Integer.getInteger("stopband.trials", 1);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      String[] words = sound.split(edges);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        words[2 * random.nextInt(words.length / 2)] =
            random.nextInt(3) == 0
                ? others[random.nextInt(others.length)]
                : pool.get(random.nextInt(pool.size()));
      }
      try {
        JobDocument job = read(String.join("", words));
        assertThat(withPulse(job, PulseModel.of(job).pulses.whole())).contains("dt:");
      } catch (JobException refusal) {
        assertThat(refusal).hasMessageStartingWith(folder.resolve("job.yaml") + ":");
        refused++;
      }
    }
    assertThat(refused).isBetween(trials / 2, trials - 1);
  }

  private void assertSpectrumRefused(String spectrum, String... words) throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("units.yaml"),
            "dims: [2]\ndt: [1]\nnoise: {z: {operator: Z, spectrum: {sided: one, "
                + spectrum
                + "}}}\n");
    assertThatThrownBy(() -> Job.read(job))
        .isInstanceOf(JobException.class)
        .hasMessageContainingAll(words);
  }

  private void writeVectors(String file, String... names) throws IOException {
    Map<String, Object> arrays = new HashMap<>();
    for (String name : names) {
      arrays.put(name, new NdArray(new int[] {2}, new double[] {1, 2}, null));
    }
    try (var out = Files.newOutputStream(folder.resolve(file))) {
      Npz.write(out, arrays);
    }
  }

  @Test
  void theChosenColumnsOfASpectrumMustAgreeWithItsUnits() throws IOException {
    Files.writeString(folder.resolve("two.csv"), "f,a,b\n(kHz),(V^2/Hz),(V/rtHz)\n1,9,3\n4,4,2\n");
    assertSpectrumRefused("file: two.csv, frequency: Hz, columns: [0, 1]", "is in kHz");
    assertSpectrumRefused("file: two.csv, frequency: kHz, columns: [f, b]", "density: amplitude");
    writeVectors("psd.npz", "f_kHz", "S");
    assertSpectrumRefused("file: psd.npz, frequency: Hz, columns: [f_kHz, S]", "is in kHz");
    assertSpectrumRefused("file: psd.npz, frequency: kHz", "name two vectors as its columns");
  }

  @Test
  void aSparseArchiveIsNamedAsSuch() throws IOException {
    writeVectors("sparse.npz", "indices", "indptr", "format", "shape", "data");
    assertSpectrumRefused("file: sparse.npz, frequency: Hz", "scipy.sparse", "toarray");
  }
}
