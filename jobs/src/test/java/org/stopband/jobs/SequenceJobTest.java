package org.stopband.jobs;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.jobs.JobTest.withPulse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.dynamics.Evolution;
import org.stopband.filterfunc.FilterFunction;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.optimize.OptimizationKeys;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.Pulses;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Fidelity;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

/** The forms of a pulse beyond a list of segments. */
class SequenceJobTest {
  private static final String QUBIT =
      """
      dims: [2]
      control: {x: {operator: X}, y: {operator: Y/2}}
      noise: {z: {operator: Z/2}, gain: {operator: X, sensitivity: x}}
      omega: [0, 1]
      pulses:
        x90: {rotation: pi/2, drive: {pi_duration: 2}}
        y90: {rotation: pi/2, phase: pi/2, drive: {pi_duration: 2, segments: 3}}
      """;

  @TempDir Path folder;

  private JobDocument read(String text) throws IOException {
    return JobDocument.read(
        Commands.ALL, Files.writeString(folder.resolve("job.yaml"), text), Map.of());
  }

  private PulseSequence pulse(String form) throws IOException {
    return PulseModel.of(read(QUBIT + "  p: " + form + "\nsequence: [p]")).pulses.whole();
  }

  private static void assertMakes(Operator gate, PulseSequence pulse) {
    assertThat(Fidelity.entanglement(gate, Evolution.of(pulse).propagator(), pulse.subspace()))
        .isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {gate: Y}                                                                 | Y | 0 | 1
      {dt: [1, 0], gates: {1: Z}}                                               | Z | 1 | 2
      {dt: {duration: 2, segments: 9}, amplitude: {y: {shape: cosine, area: pi}}} | Y | 2 | 9
      {rotation: pi}                                                            | X | 0 | 1
      {rotation: pi, drive: {controls: [y, x], pi_duration: 2, shape: gaussian}} | Y | 2 | 32
      {rotation: pi, drive: {pi_duration: 1, composite: bb1}}                   | X | 5 | 4
      {decoupling: ramsey, duration: 3}                                         | I | 3 | 1
      {decoupling: echo, duration: 3, drive: {pi_duration: 1, shape: flat-top, rise: 0.1, segments: 5}} | X | 3 | 7
      {decoupling: cp, pulses: 3, duration: 3}                                  | X | 3 | 9
      {decoupling: cpmg, pulses: 3, duration: 30, drive: {pi_duration: 1, composite: corpse-in-sk1}} | Y | 30 | 21
      {decoupling: pdd, pulses: 3, duration: 3}                                 | X | 3 | 7
      {decoupling: udd, pulses: 4, duration: 3}                                 | I | 3 | 9
      {decoupling: cdd, order: 3, duration: 3}                                  | X | 3 | 13
      {decoupling: qdd, inner: 2, outer: 1, duration: 3}                        | X | 3 | 11
      {decoupling: walsh, index: 2, duration: 3}                                | X | 3 | 7
      {decoupling: xy4, cycles: 2, duration: 3}                                 | I | 3 | 18
      {decoupling: xy8, cycles: 1, duration: 3}                                 | I | 3 | 17
      {decoupling: xy16, cycles: 1, duration: 3}                                | I | 3 | 33
      {decoupling: kdd, cycles: 1, duration: 3}                                 | I | 3 | 41
      {experiment: t1, delay: 5, gate_set: {x90: SQRT_X}}                       | X | 7 | 3
      {experiment: ramsey, delay: 5, gate_set: {x90: SQRT_X}}                   | X | 7 | 3
      {experiment: echo, delay: 5, gate_set: {x90: SQRT_X}}                     | I | 9 | 6
      {sequence: [y90, y90]}                                                    | Y | 2 | 6
      {sequence: [x90], repeat: 6}                                              | X | 6 | 6
      """)
  void readsEachForm(String form, String gate, double duration, long segments) throws IOException {
    PulseSequence pulse = pulse(form);
    assertMakes(Pauli.of(gate), pulse);
    assertThat(pulse.duration()).isCloseTo(duration, within(1e-13));
    assertThat(pulse.segmentCount()).isEqualTo(segments);
    assertThat(pulse.sensitivities("gain")).isEqualTo(pulse.amplitudes("x"));
  }

  @Test
  void readsExperimentsSlicesAndLongTrains() throws IOException {
    String gates = "gate_set: {x90: SQRT_X, y90: expm(-i*pi*Y/4)}}";
    PulseSequence benchmark = pulse("{experiment: benchmarking, length: 30, seed: 1, " + gates);
    assertMakes(Pauli.I, benchmark);
    assertThat(pulse("{experiment: benchmarking, length: 30, " + gates).durations())
        .isNotEqualTo(benchmark.durations());
    assertMakes(Gates.ry(-PI / 2), pulse("{experiment: tomography, setting: X, " + gates));
    assertMakes(Gates.ry(PI / 4), pulse("{slice: y90, from: 0.5}"));
    assertThat(pulse("{decoupling: cpmg, pulses: 1e9, duration: 1}").segmentCount())
        .isEqualTo(3_000_000_000L);
  }

  @Test
  void eachEntryOfTheSequenceIsOnePart() throws IOException {
    PulseSequence whole =
        PulseModel.of(
                read(
                    QUBIT
                        + "sequence: [x90, {repeat: 0, sequence: [x90]}, {sequence: [x90, y90]}]"))
            .pulses
            .whole();
    assertThat(whole.parts()).extracting(PulseSequence::duration).containsExactly(1.0, 0.0, 2.0);
  }

  @Test
  void partsInParallelShareOneDriftAndNoise() throws IOException {
    PulseSequence whole =
        PulseModel.of(
                read(
                    """
            dims: [2, 2]
            drift: ZZ
            control: {a: {operator: X0}, b: {operator: X1}}
            noise: {both: {operator: ZZ, sensitivity: a + b + 1}}
            pulses:
              first: {dt: [1, 1], amplitude: {a: [2, 3]}}
              second: {dt: [1.5], amplitude: {b: 5}}
              flip: {gate: Y1}
              rest: {dt: [1.5]}
            sequence: [{parallel: [first, {sequence: [second, flip, rest]}]}]
            """))
            .pulses
            .whole();
    PulseSequence expected =
        PulseModel.of(
                read(
                    """
            dims: [2, 2]
            drift: ZZ
            control: {a: {operator: X0}, b: {operator: X1}}
            pulses:
              early: {dt: [1, 0.5], amplitude: {a: [2, 3], b: 5}}
              flip: {gate: Y1}
              late: {dt: [0.5, 1], amplitude: {a: [3, 0]}}
            sequence: [early, flip, late]
            """))
            .pulses
            .whole();
    assertThat(whole.durations()).containsExactly(1, 0.5, 0, 0.5, 1);
    assertThat(whole.sensitivities("both")).containsExactly(8, 9, 0, 4, 1);
    assertMakes(Evolution.of(expected).propagator(), whole);
  }

  private static final String NESTED =
      """
      dims: [2]
      control: {x: {operator: X}, y: {operator: Y}}
      pulses:
        a: {dt: [1, 0, 2], amplitude: {x: %s}}
        b: {dt: [0.7, 0.7], amplitude: {y: %s}}
        idle: {dt: [1]}
        pair: {sequence: [a, {repeat: 7, sequence: [b]}, a]}
        cut: {slice: pair, from: 1, to: 14}
        inner: {slice: cut, from: 2.2}
        all: {slice: a}
        both: {parallel: [all, {repeat: 3, sequence: [b]}]}
        relax: {experiment: t1, delay: 1, gate_set: {a: SQRT_X}}
        huge: {repeat: 1e9, sequence: [a]}
      sequence: [cut, {repeat: 2, sequence: [both, pair]}, inner, {parallel: [b, a]}, relax,
        {repeat: 0, sequence: [idle]}]
      """;

  /** The amplitudes of the whole are linear in those of a pulse, so differences are exact. */
  @Test
  void theGradientByPulseIsTheChainRule() throws IOException {
    Pulses pulses = PulseModel.of(read(NESTED.formatted(0, 0))).pulses;
    double[] weights = new Random(1).doubles(pulses.whole().segmentCount()).toArray();
    var gradient = pulses.gradientByPulse(control -> weights);
    for (String[] probe :
        new String[][] {
          {"a", "x", "[1, 0, 0]", "0"},
          {"a", "x", "[0, 1, 0]", "1"},
          {"a", "x", "[0, 0, 1]", "2"},
          {"b", "y", "[1, 0]", "0"},
          {"b", "y", "[0, 1]", "1"}
        }) {
      String job =
          probe[0].equals("a") ? NESTED.formatted(probe[2], 0) : NESTED.formatted(0, probe[2]);
      double[] moved = PulseModel.of(read(job)).pulses.whole().amplitudes(probe[1]);
      assertThat(gradient.get(probe[0]).get(probe[1])[Integer.parseInt(probe[3])])
          .isCloseTo(
              IntStream.range(0, moved.length).mapToDouble(k -> moved[k] * weights[k]).sum(),
              within(1e-12));
    }
    assertThat(gradient.get("pair").get("x")).hasSize(20);
    assertThat(gradient.get("idle").get("x")).containsExactly(0);
    assertThat(gradient).doesNotContainKey("huge");
    Pulses sliced =
        PulseModel.of(
                read(
                    QUBIT
                        + "  p: {repeat: 1e9, sequence: [x90]}\n  q: {slice: p, to: 3}\nsequence: [q]"))
            .pulses;
    assertThatThrownBy(() -> sliced.gradientByPulse(control -> new double[3]))
        .hasMessageContainingAll(":9: pulses.q.slice", "1000000000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[0, 1]", "[2, 0]", "[2, 0, 1]"})
  void anOptimisedPulseReplaysExactlyWithItsGates(String subspace) throws IOException {
    JobDocument job =
        read(
            """
            dims: [3]
            subspace: %s
            drift: 0.3*n0^2
            control: {x: {operator: Sx0}, y: {operator: Sy0}}
            noise:
              z: {operator: n0, sensitivity: 1 + t, spectrum: 1e-2}
              gain: {operator: Sx0, sensitivity: 1/x, spectrum: 1e-3}
            omega: [0.1, 1, 2]
            pulses:
              optimised: {dt: [0.5, 0.25], amplitude: {x: 1}}
              mix: {gate: QFT}
              turn: {gate: expm(-0.3j*Sy0)}
            sequence: [mix, optimised, turn, mix, optimised]
            compare: {before: {sequence: [optimised, mix]}}
            target: {gate: Id}
            optimize: {max_iterations: 3}
            """
                .formatted(subspace));
    PulseSequence best =
        OptimizationKeys.of(job).optimizer().solve(OptimizationKeys.of(job).problem()).pulse();
    JobDocument again = read(withPulse(job, best));
    PulseSequence replay = PulseModel.of(again).pulses.whole().flattened();
    assertThat(replay.amplitudes("y")).isEqualTo(best.amplitudes("y"));
    assertThat(Evolution.of(replay).propagator()).isEqualTo(Evolution.of(best).propagator());
    Frequencies omega = Frequencies.of(0.1, 1, 2);
    for (String source : best.sources()) {
      assertThat(FilterFunction.of(replay, omega).values(source))
          .isEqualTo(FilterFunction.of(best, omega).values(source));
    }
    assertThat(PulseModel.of(again).pulses.compared().get("before").amplitudes("x"))
        .containsExactly(1, 1, 0);
    assertThat(PulseModel.of(read(withPulse(again, replay))).pulses.whole().amplitudes("x"))
        .isEqualTo(best.amplitudes("x"));
  }

  @Test
  void aDriveGivesTheFirstGuess() throws IOException {
    var optimization =
        OptimizationKeys.of(
            read(QUBIT + "sequence: [x90]\ntarget: {gate: H}\noptimize: {max_iterations: 0}"));
    PulseSequence guess = optimization.optimizer().solve(optimization.problem()).pulse();
    assertThat(guess.amplitudes("x")[0]).isCloseTo(PI / 4, within(1e-15));
    assertThat(guess.amplitudes("y")).containsExactly(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {rotaton: 1}                                        | .rotaton           | did you mean 'rotation'
      {amplitude: {x: 1}}                                 | ``                 | one of the keys dt, gate
      {gate: X, phase: 1}                                 | .phase             | unknown key
      {gate: X + Z}                                       | .gate              | unitary
      {dt: [1], gates: {0: X}}                            | .gates.0           | zero length
      {dt: [1], amplitude: {x: exp(i*t)}}                 | .amplitude.x       | complex number
      {dt: [1], amplitude: {x: p.csv}}                    | .amplitude.x       | {file: p.csv, column: 0}
      {dt: [1, 2], amplitude: {x: {shape: cosine, area: 1}}} | .amplitude.x    | equal segments
      {dt: [1], sensitivity: {z: 1/x}}                    | .sensitivity.z     | taken as 0, so a first guess
      {rotation: 1, sensitivity: {z: t}}                  | .sensitivity.z     | depend on t
      {rotation: 1, drive: {shape: cosine}}               | .drive.shape       | pi_duration
      {rotation: 1, drive: {controls: [x, x]}}            | .drive.controls    | perpendicular
      {rotation: 1, drive: {controls: [x, q]}}            | .drive.controls[1] | unknown control
      {rotation: 1, drive: {pi_duration: 0}}              | .drive.pi_duration | above zero
      {rotation: 1, drive: {pi_duration: 1, width: 1}}    | .drive.width       | gaussian
      {rotation: 1, drive: {pi_duration: 1, drag: 1}}     | .drive.drag        | ends at zero
      {rotation: 1, drive: {pi_duration: 1, composite: bb2}} | .drive.composite | corpse-in-bb1
      {rotation: 1, drive: {pi_duration: 1, composite: bb1, segments: 5e6}} | .drive | 10000000
      {decoupling: cpmg, order: 2, duration: 1}           | .order             | pulses
      {decoupling: cpmg, pulses: 2e12, duration: 1}       | .pulses            | whole number
      {decoupling: qdd, inner: 1e4, outer: 1e4, duration: 1} | ``              | at most 1000000
      {decoupling: cp, pulses: 3, duration: 2, drive: {pi_duration: 1}} | .duration | pulses 0 and 1 overlap
      {experiment: t1, delay: 1, gate_set: {x90: T}}      | .gate_set.x90      | Clifford
      {experiment: t1, delay: 1, gate_set: {x9: X}}       | .gate_set.x9       | did you mean 'x90'
      {experiment: t1, delay: 1, seed: 1, gate_set: {}}   | .seed              | unknown key
      {experiment: benchmarking, length: 2, gate_set: {x90: SQRT_X}} | .gate_set | all 24
      {experiment: benchmarking, length: 1e8, gate_set: {}} | .length          | 10000000
      {experiment: tomography, setting: XX, gate_set: {x90: SQRT_X, y90: S}} | .setting | X, Y, Z
      {sequence: [x90, p]}                                | .sequence[1]       | above it
      {slice: x90, to: 2}                                 | ``                 | from < to
      {parallel: [x90, y90, {sequence: [x90]}]}           | .parallel[2]       | 'x90' and item 2 overlap: both drive control 'x'
      {parallel: [x90, {repeat: 1e9, sequence: [y90]}]}   | .parallel          | 10000000
      {parallel: []}                                      | .parallel          | at least one
      """)
  void refusesByLineAndKey(String form, String key, String words) {
    assertThatThrownBy(() -> pulse(form))
        .isInstanceOf(JobException.class)
        .hasMessageContainingAll("job.yaml:8: pulses.p" + key + ": ", words);
  }

  @Test
  void refusesWhatOnlySeveralPulsesShow() {
    assertRefused("  a: {gate: X}\n  b: {gate: Z}\nsequence: [{parallel: [a, b]}]", "'a' and 'b'");
    assertRefused(
        "  a: {dt: [1], sensitivity: {z: 2}}\nsequence: [{parallel: [x90, a]}]", "its own");
    assertRefused(
        "  a: {repeat: 1e7, sequence: [x90]}\nsequence: [{repeat: 1e6, sequence: [a]}]", "repeats");
    var chain = new StringBuilder("  p0: {gate: X}\n");
    for (int k = 0; k < 300; k++) {
      chain.append("  p%d: {sequence: [p%d]}\n".formatted(k + 1, k));
    }
    assertRefused(chain + "sequence: [x90]", "200 deep");
    assertThatThrownBy(
            () ->
                read(
                    """
                    dims: [2]
                    dt: [1, 1]
                    noise: {z: {operator: Z, sensitivity: [1, 2]}}
                    compare: {plain: {dt: [2]}}
                    """))
        .hasMessageContaining("has 2 values, but compared pulse 'plain' has 1 segment");
  }

  private void assertRefused(String rest, String words) {
    assertThatThrownBy(() -> read(QUBIT + rest))
        .isInstanceOf(JobException.class)
        .hasMessageContaining(words);
  }
}
