package org.stopband.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each refusal names the file, the line and the key, and says what is wrong. */
class JobRefusalTest {
  private static final String JOB =
      """
      dims: [2]
      dt: [1, 1]
      control:
        drive:
          operator: X/2
          amplitude: [0, pi]
          bounds: [-4, 4]
      noise:
        bath:
          operator: Z/2
          sensitivity: 1
          spectrum: 1e-2/omega
      omega: {points: 50}
      target: {gate: X}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      dims: [2]         | format: 2\\nnovel: 1\\ndims: [2] | 1: format                       | newer
      dims: [2]         | dims: [64, 65]                   | 1: dims                         | 4096
      dims: [2]         | dims: [2.5]                      | 1: dims[0]                      | whole number
      dims: [2]         | dims: 2                          | 1: dims                         | a list
      dims: [2]         | dims: [4096]                     | 1: dims                         | memory
      dims: [2]         | dims: [2]\\nsubspace: [0, 2]      | 2: subspace[1]                  | 0 to 1
      dims: [2]         | dims: [2]\\nsubspace: [1, 1]      | 2: subspace                     | twice
      dims: [2]         | dims: [2]\\ntime_unit: min        | 2: time_unit                    | s, ms, us, ns
      dims: [2]         | dims: [2]\\nparameters: {pi: 3}   | 2: parameters.pi                | pi
      dims: [2]         | dims: [2]\\nparameters: {a: a}    | 2: parameters.a                 | unknown
      dims: [2]         | dims: [2]\\ndrift: a0             | 2: drift                        | Hermitian
      dt: [1, 1]        | dt: [1, -1]                      | 2: dt[1]                        | negative
      dt: [1, 1]        | dt: []                           | 2: dt                           | lists 0
      dt: [1, 1]        | dt: {duration: 1, segments: 1e8} | 2: dt.segments                  | 10000000
      dt: [1, 1]        | dt: [1, 1]\\ndt: [2, 2]           | 3: dt                           | first on line 2
      dt: [1, 1]        | dt: [1, 1]\\nsequence: [a]        | 3: sequence                     | in place of dt
      dt: [1, 1]        | dt: [1, 1                        | 3: dt                           | line 2
      dt: [1, 1]        | dt: &loop [*loop]                | 2: dt                           | anchor
      dt: [1, 1]        | dt: !!python/tuple [1, 1]        | 2: dt                           | tag
      dt: [1, 1]        | pulses: {flip: {dt: [1, 1]}}\\nsequence: [flpi] | 3: sequence[0]   | did you mean 'flip'
      dt: [1, 1]        | pulses: {p: {dt: [1], amplitude: {y: 1}}}\\nsequence: [p] | 2: pulses.p.amplitude.y | drive
      dt: [1, 1]        | pulses: {p: {dt: [1, 1]}}\\nsequence: [{repeat: 1e7, sequence: [{repeat: 1e6, sequence: [p]}]}] | 3: sequence[0].sequence[0].repeat | repeats
      drive:            | t:                               | 4: control.t                    | 't'
      operator: X/2     | operator: XX                     | 5: control.drive.operator       | 2 levels, but acts on 4
      operator: X/2     | operator: [[0, 1], [1]]          | 5: control.drive.operator[1]    | 2 entries
      operator: X/2     | operator:                        | 5: control.drive.operator       | no value
      amplitude:        | amplitdue:                       | 6: control.drive.amplitdue      | did you mean 'amplitude'
      [0, pi]           | [0, 0/0]                         | 6: control.drive.amplitude[1]   | division by zero
      [0, pi]           | [0, 1, 2]                        | 6: control.drive.amplitude      | has 3 values, but dt has 2
      [0, pi]           | sqrt(t - 1)                      | 6: control.drive.amplitude      | t = 0.5
      [0, pi]           | {file: absent.csv, column: 0}    | 6: control.drive.amplitude      | absent.csv: there is no such file
      [-4, 4]           | [4, -4]                          | 7: control.drive.bounds         | low <= high
      [-4, 4]           | [-1, 1]                          | 7: control.drive.bounds         | segment 1
      sensitivity: 1    | sensitivity: 1/drive             | 11: noise.bath.sensitivity      | Infinity
      sensitivity: 1    | sensitivity: driev               | 11: noise.bath.sensitivity      | driev
      1e-2/omega        | 1 - omega                        | 12: noise.bath.spectrum         | negative
      {points: 50}      | [0, 1]                           | 12: noise.bath.spectrum         | above zero
      {points: 50}      | [1, 3, 2]                        | 13: omega                       | ascending
      {points: 50}      | {points: 1e7}                    | 13: omega.points                | 1000000
      {points: 50}      | {min: 0, points: 50}             | 13: omega                       | linear
      {points: 50}      | {points: 50, rtol: 1e-3}         | 13: omega.rtol                  | adaptive
      {points: 50}      | {min: 1000, points: 50}          | 13: omega                       | defaults
      {gate: X}         | {gate: T}\\nparameters: {T: 1}    | 14: target.gate                 | hides
      {gate: X}         | {gate: X}\\nbasis: [X, X + Z]     | 15: basis                       | orthogonal
      {gate: X}         | {gate: X}\\ncross_spectra: [{between: [bath, hot], spectrum: 0}] | 15: cross_spectra[0].between[1] | hot
      {gate: X}         | {gate: X + Z}                    | 14: target.gate                 | unitary
      {gate: X}         | {gate: kron(X, X)}               | 14: target.X)                   | quote
      {gate: X}         | {from: [1, 1], to: [0, 1]}       | 14: target.from                 | norm 1
      {gate: X}         | {gate: X, to: [0, 1]}            | 14: target                      | either
      {gate: X}         | {gate: X}\\noptimize: {starts: 0} | 15: optimize.starts             | from 1
      {gate: X}         | {gate: X}\\n---\\ndims: [2]        | 15                              | second document
      """)
  void refuses(String good, String bad, String place, String words) throws IOException {
    assertThat(JOB).contains(good);
    String job = JOB.replace(good, bad.replace("\\n", "\n"));
    assertRefused(
        bad.startsWith("pulses") ? job.replace("amplitude: [0, pi]", "") : job, place, words);
  }

  @Test
  void refusesEndlessAndEmptyJobs() throws IOException {
    assertRefused("dims: " + "[".repeat(100_000), "1: dims", "200 deep");
    var laughs = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
    for (int k = 1; k < 30; k++) {
      laughs
          .append("a")
          .append(k)
          .append(": &a")
          .append(k)
          .append(" [")
          .append(("*a" + (k - 1) + ", ").repeat(10))
          .append("]\n");
    }
    assertRefused(laughs.toString(), "8: a7", "aliases");
    assertRefused(
        JOB.replace("dt: [1, 1]", "sequence: []"), "6: control.drive.amplitude", "under pulses");
    assertRefused("# nothing\n", "1", "empty");
  }

  @Test
  void refusesToSetAnUnknownParameter() throws IOException {
    Path file = Files.writeString(folder.resolve("job.yaml"), "parameters: {rate: 1}\n" + JOB);
    assertThatThrownBy(() -> Job.read(file, Map.of("rat", 2)))
        .isInstanceOf(JobException.class)
        .hasMessageContaining("did you mean 'rate'");
  }

  @Test
  void aMangledJobIsReadOrRefusedByLine() throws IOException {
    var random = new Random(1);
    String pieces = "[]{}:,-&*!|>'\"#%@`? \n\t019.ei\\\u0001";
    int refused = 0;
    int trials = 1500 * Integer.getInteger("stopband.trials", 1);
    for (int trial = 0; trial < trials; trial++) {
      var text = new StringBuilder(JOB);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(pieces.charAt(random.nextInt(pieces.length()))));
      }
      Path file = Files.writeString(folder.resolve("job.yaml"), text);
      try {
        assertThat(Job.read(file).problem().template().duration()).isPositive();
      } catch (JobException refusal) {
        assertThat(refusal).hasMessageStartingWith(file + ":");
        refused++;
      }
    }
    assertThat(refused).isBetween(trials / 2, trials - 1);
  }

  private void assertRefused(String text, String place, String words) throws IOException {
    Path file = Files.writeString(folder.resolve("job.yaml"), text);
    assertThatThrownBy(() -> Job.read(file).problem())
        .isInstanceOf(JobException.class)
        .hasMessageStartingWith(file + ":" + place + ": ")
        .hasMessageContaining(words);
  }
}
