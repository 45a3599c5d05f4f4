package org.stopband.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.pulse.PulseSequenceTest.refuses;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import org.junit.jupiter.api.Test;
import org.stopband.quantum.Gates;
import org.stopband.quantum.Pauli;
import org.stopband.quantum.Spin;

class RegisterTest {
  private final Register register = Register.of(2, 2, 2);
  private final PulseSequence flip =
      PulseSequence.builder()
          .durations(0.1, 0.2)
          .control("x", X, 1, 2)
          .noise("z", Z, 5)
          .noise("gain", X, Sensitivity.proportionalTo("x"))
          .build();
  private final PulseSequence pair =
      PulseSequence.builder()
          .durations(0.3, 0.2)
          .control("j", Pauli.of("XZ"), 3, 4)
          .noise("z_0", Pauli.of("ZI"), 6)
          .noise("z_1", Pauli.of("IZ"), 7)
          .build();

  @Test
  void sideBySideMergesEdgesAndIdlesTheShorterPart() {
    PulseSequence both = register.sideBySide(register.place(pair, 2, 0), register.place(flip, 1));
    assertThat(both.controls()).containsExactly("j_2_0", "x_1");
    assertThat(both.sources()).containsExactly("z_2", "z_0", "z_1", "gain_1");
    assertThat(both.controlOperator("j_2_0")).isEqualTo(Pauli.of("ZIX"));
    // 0.1 + 0.2 and 0.3 are one edge.
    assertThat(both.durations()).containsExactly(new double[] {0.1, 0.2, 0.2}, within(1e-16));
    assertThat(both.amplitudes("j_2_0")).containsExactly(3, 3, 4);
    assertThat(both.sensitivities("z_1")).containsExactly(5, 5, 5);
    assertThat(both.sensitivities("gain_1")).containsExactly(1, 2, 0);
    assertThat(both.withAmplitudes("x_1", 9).sensitivities("gain_1")).containsOnly(9);
  }

  @Test
  void anEmptyCellIdlesUnderTheNoiseOfItsRow() {
    PulseSequence ideal = PulseSequence.gate(Gates.H);
    PulseSequence algorithm =
        register.assemble(
            new PulseSequence[][] {
              {null, pair, flip, pair},
              {flip, ideal, null, ideal},
              {null, pair, flip, pair}
            });
    PulseSequence start = algorithm.slice(0, 0.8);
    assertThat(start.durations())
        .containsExactly(new double[] {0.1, 0.2, 0, 0.3, 0.2}, within(1e-16));
    assertThat(start.sensitivities("z_0")).containsExactly(5, 5, 6, 6, 6);
    assertThat(start.sensitivities("z_1")).containsExactly(5, 5, 0, 5, 5);
    assertThat(start.amplitudes("x_0")).containsOnly(0);
    assertThat(algorithm.parts().get(3)).isSameAs(algorithm.parts().get(1));
  }

  @Test
  void aPairThatEndsEarlyIdlesAsItsQubitsDo() {
    PulseSequence algorithm =
        register.assemble(new PulseSequence[][] {{pair, flip}, {pair, null}, {flip.idle(2), null}});
    assertThat(algorithm.parts().get(0).sensitivities("z_0")).containsExactly(6, 6, 5);
  }

  @Test
  void subspacesMultiply() {
    PulseSequence transmon =
        PulseSequence.builder().durations(1).subspace(0, 1).drift(Spin.z(3)).build();
    Register two = Register.of(3, 3);
    assertThat(two.assemble(new PulseSequence[][] {{transmon, null}, {null, transmon}}).subspace())
        .containsExactly(0, 1, 3, 4);
    assertThat(two.withSubspace(0, 4).place(transmon, 0).subspace()).containsExactly(0, 4);
    assertThat(PulseSequence.gate(Gates.qft(3)).then(transmon).subspace()).containsExactly(0, 1);
    refuses(() -> two.place(transmon, 0).then(two.place(transmon, 1)), "subspace");
  }

  @Test
  void refusalsNameThePart() {
    refuses(
        () ->
            register.sideBySide(
                register.place(flip, 0), register.place(flip, 1), register.place(pair, 2, 1)),
        "parts 1 and 2 overlap on subsystem 1");
    refuses(() -> register.sideBySide(flip), "part 0", "place");
    refuses(() -> register.place(pair, 0), "subsystems [0]", "[2, 2]");
    refuses(() -> register.place(pair, 1, 1), "distinct");
    refuses(
        () -> register.assemble(new PulseSequence[][] {{flip}, {pair}, {flip}}),
        "row 1 of column 0",
        "overlap");
    refuses(
        () -> register.assemble(new PulseSequence[][] {{null}, {null}, {null}}),
        "column 0",
        "empty");
    refuses(() -> pair.reordered(0, 0), "once");
    refuses(() -> flip.slice(0.2, 0.4), "0.4");
    refuses(() -> flip.withNoise("z", X), "already", "'z'");
    refuses(() -> PulseSequence.gate(X.times(2)), "unitary");
  }
}
