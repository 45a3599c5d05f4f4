package org.stopband.pulse.sequences;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stopband.pulse.sequences.SequenceChecks.assertMakes;
import static org.stopband.quantum.Pauli.I;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Register;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

class GateSetTest {
  private static final Drive DRIVE = SequenceChecks.IDEAL.withPulses(Shape.square(), 2, 1);
  private static final PulseSequence X90 = DRIVE.rotation(PI / 2, 0);
  private static final PulseSequence Y90 = DRIVE.rotation(PI / 2, PI / 2);
  private static final GateSet ABOUT_X =
      GateSet.of(DRIVE.idle(1)).with("x90", X90, Gates.rx(PI / 2));
  private static final GateSet ONE_QUBIT = ABOUT_X.with("y90", Y90, Gates.ry(PI / 2));

  private static GateSet localGates() {
    Register pair = Register.of(2, 2);
    GateSet gates = GateSet.of(pair.sideBySide(pair.place(X90, 0), pair.place(X90, 1)));
    int[] dims = {2, 2};
    for (int k = 0; k < 2; k++) {
      gates =
          gates
              .with("x" + k, pair.place(X90, k), Gates.rx(PI / 2).onSubsystem(k, dims))
              .with("y" + k, pair.place(Y90, k), Gates.ry(PI / 2).onSubsystem(k, dims));
    }
    return gates;
  }

  @Test
  void coherenceExperimentsHaveTheirGatesAndDelays() {
    assertMakes(X, ABOUT_X.t1(5));
    assertMakes(X, ABOUT_X.ramsey(5));
    assertMakes(I, ABOUT_X.echo(5));
    assertThat(ABOUT_X.t1(5).durations()).containsExactly(1, 1, 5);
    assertThat(ABOUT_X.ramsey(5).durations()).containsExactly(1, 5, 1);
    PulseSequence echo = ABOUT_X.with("x", DRIVE.rotation(PI, 0), X).echo(5);
    assertThat(echo.durations()).containsExactly(1, 2.5, 2, 2.5, 1);
    assertThat(echo.sensitivities("z")).containsOnly(1);
    assertMakes(Gates.H, ONE_QUBIT.compile(Gates.H));
  }

  @Test
  void eachSettingSequenceChecksItsPauliOperators() {
    assertThat(ONE_QUBIT.tomography().keySet()).containsExactly("X", "Y", "Z");
    Map<String, PulseSequence> settings = localGates().tomography();
    assertThat(settings).hasSize(9);
    settings.forEach(
        (label, pulse) -> {
          Operator gate = SequenceChecks.propagator(pulse);
          for (int k = 0; k < 2; k++) {
            Operator measured = gate.adjoint().times(Z.onSubsystem(k, gate.dims())).times(gate);
            Operator wanted = Pauli.of(label.substring(k, k + 1)).onSubsystem(k, gate.dims());
            assertThat(measured.minus(wanted).norm()).isLessThan(1e-13);
          }
        });
  }

  @Test
  void benchmarkingComposesToTheIdentity() {
    GateSet twoQubits = localGates().with("cz", PulseSequence.gate(Gates.CZ), Gates.CZ);
    var random = new Random(3);
    for (int length : new int[] {0, 1, 2, 3, 4, 50}) {
      assertMakes(I, ONE_QUBIT.benchmarking(length, random));
      assertMakes(I.tensor(I), twoQubits.benchmarking(length, random));
    }
    PulseSequence sequence = ONE_QUBIT.benchmarking(1000, new Random(4));
    assertThat(sequence.parts()).hasSize(1001);
    assertThat(Set.copyOf(sequence.parts())).hasSize(24);
    assertThat(ONE_QUBIT.benchmarking(1000, new Random(4)).amplitudes("x"))
        .isEqualTo(sequence.amplitudes("x"));
  }

  @Test
  void refusesWhatTheSetCannotMake() {
    assertThatThrownBy(() -> ABOUT_X.benchmarking(3, new Random(0)))
        .hasMessageContaining("but reach 4");
    assertThatThrownBy(ABOUT_X::tomography).hasMessageContainingAll("setting X", "[x90]");
    assertThatThrownBy(() -> ABOUT_X.with("t", X90, Gates.T)).hasMessageContaining("gate 't'");
    assertThatThrownBy(() -> ABOUT_X.with("x90", X90, X)).hasMessageContaining("already");
    assertThatThrownBy(() -> ABOUT_X.with("big", PulseSequence.gate(Gates.CZ), X))
        .hasMessageContaining("gate 'big' must have dims");
    assertThatThrownBy(() -> localGates().t1(1)).hasMessageContaining("one qubit");
  }
}
