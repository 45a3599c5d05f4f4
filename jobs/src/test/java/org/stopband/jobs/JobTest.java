package org.stopband.jobs;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.dynamics.Evolution;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.StandaloneJob;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Pauli;

class JobTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void readsEveryKindOfSeriesAndOperator() throws IOException {
    write("table.csv", "width;Ω\n1;0,5\n3;-2\n");
    PulseSequence pulse =
        Job.read(
                write(
                    "job.yaml",
                    """
        parameters: {rate: 2, twice: 2*rate}
        dims: [2]
        dt: {file: table.csv, column: 0}
        control:
          b: {operator: [[0, -i], [1j, 0]], amplitude: twice*t}
          a: {operator: X, amplitude: {file: table.csv, column: Ω}}
          listed: {operator: Z, amplitude: &shared [rate, 2^-1]}
          absent: {operator: n0}
        noise:
          follows: {operator: Z, sensitivity: a^2 + t}
          fixed: {operator: Z, sensitivity: *shared}
        """),
                Map.of("rate", 3))
            .pulse();
    assertThat(pulse.controls()).containsExactly("b", "a", "listed", "absent");
    assertThat(pulse.controlOperator("b")).isEqualTo(Pauli.Y);
    assertThat(pulse.amplitudes("b")).containsExactly(3, 15);
    assertThat(pulse.amplitudes("absent")).containsExactly(0, 0);
    assertThat(pulse.sensitivities("fixed")).containsExactly(3, 0.5);
    assertThat(pulse.sensitivities("follows")).containsExactly(0.75, 6.5);
    assertThat(pulse.withAmplitudes("a", 0).sensitivities("follows")).containsExactly(0.5, 2.5);
  }

  @Test
  void readsJsonWithTabsInAnyEncoding() throws IOException {
    Path file = folder.resolve("job.json");
    Files.writeString(
        file,
        "{\r\n\t\"dims\": [2],\r\n\t\"dt\":\t[1e-3, 2],\r\n\t\"omega\":{\"min\":0,\"max\":2,\"points\":3,\"spacing\":\"linear\"}\r\n}",
        UTF_16);
    assertThat(Job.read(file).pulse().durations()).containsExactly(1e-3, 2);
    assertThat(Job.read(file).frequencies().values()).containsExactly(0, 1, 2);
  }

  private static final String SEQUENCE =
      """
      parameters: {count: 2}
      dims: [2]
      drift: 0.1*Z
      control:
        x: {operator: X}
        "null": {operator: Y}
      noise:
        "a: #b": {operator: Z, sensitivity: t}
        power: {operator: X, sensitivity: x}
      pulses:
        wait: {dt: [4], sensitivity: {"a: #b": 9}}
        turn: {dt: {duration: 2, segments: 2}, amplitude: {x: 7}}
      sequence: [wait, {repeat: count, sequence: [turn]}]
      compare:
        plain: {dt: [1]}
      """;

  @Test
  void aPulseOfASequenceHasItsOwnSeriesAndClock() throws IOException {
    PulseSequence pulse = Job.read(write("job.yaml", SEQUENCE)).pulse();
    assertThat(pulse.amplitudes("x")).containsExactly(0, 7, 7, 7, 7);
    assertThat(pulse.sensitivities("a: #b")).containsExactly(9, 0.5, 1.5, 0.5, 1.5);
    assertThat(Job.read(folder.resolve("job.yaml"), Map.of("count", 0)).pulse().durations())
        .containsExactly(4, 0);
  }

  @Test
  void aWrittenPulseReadsBackTheSame() throws IOException {
    JobDocument job =
        JobDocument.read(Commands.ALL, write("job.yaml", SEQUENCE), Map.of("count", "1 + 2"));
    PulseSequence changed =
        PulseModel.of(job).pulses.whole().withAmplitudes("x", 0.1, 1e-300, -3, 4e20, 1.0 / 3, 6, 7);
    JobDocument again =
        JobDocument.read(Commands.ALL, write("pulse.yaml", withPulse(job, changed)), Map.of());
    PulseSequence read = PulseModel.of(again).pulses.whole();
    assertThat(again.parameters()).containsEntry("count", 3.0);
    assertThat(read.controls()).containsExactly("x", "null");
    assertThat(read.amplitudes("x")).isEqualTo(changed.amplitudes("x"));
    assertThat(read.sensitivities("a: #b")).isEqualTo(changed.sensitivities("a: #b"));
    assertThat(read.withAmplitudes("x", 5).sensitivities("power")).containsOnly(5);
    assertThat(Evolution.of(read).propagator()).isEqualTo(Evolution.of(changed).propagator());
    assertThat(PulseModel.of(again).pulses.compared().get("plain").amplitudes("x"))
        .containsExactly(0);
    assertThat(PulseModel.of(again).pulses.compared().get("plain").sensitivities("a: #b"))
        .containsExactly(0.5);
  }

  @Test
  void anAbsentAmplitudeIsARandomGuessWithinItsBounds() throws IOException {
    Job job =
        Job.read(
            write(
                "job.yaml",
                """
        dims: [3]
        subspace: [0, 2]
        dt: {duration: 1, segments: 20}
        control:
          given: {operator: Sx0, amplitude: 0}
          drawn: {operator: Sy0, bounds: [1, 2]}
          positive: {operator: Sz0, bounds: [100, .inf]}
        target: {gate: QFT}
        optimize: {max_iterations: 0}
        """));
    PulseSequence guess = job.optimizer().solve(job.problem()).pulse();
    assertThat(guess.amplitudes("given")).containsOnly(0);
    assertThat(DoubleStream.of(guess.amplitudes("drawn")))
        .doesNotHaveDuplicates()
        .allMatch(u -> u > 1 && u < 2);
    assertThat(DoubleStream.of(guess.amplitudes("positive"))).allMatch(u -> u > 100 && u < 110);
  }

  /** The text of a job that has no hardware, with another pulse. */
  static String withPulse(JobDocument job, PulseSequence pulse) {
    return StandaloneJob.withSolution(job, pulse, pulse::amplitudes, pulse::amplitudes);
  }
}
