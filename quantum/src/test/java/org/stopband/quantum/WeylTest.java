package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.quantum.SparseChecks.refused;
import static org.stopband.quantum.SparseChecks.same;

import org.junit.jupiter.api.Test;

class WeylTest {
  @Test
  void twoLevelsGiveThePauliOperatorsExactly() {
    assertThat(Weyl.shift(2)).isEqualTo(Pauli.X);
    assertThat(Weyl.clock(2)).isEqualTo(Pauli.Z);
    assertThat(Weyl.of(2, 1, 1).times(Complex.I)).isEqualTo(Pauli.Y);
  }

  @Test
  void shiftAndClockObeyTheirAlgebra() {
    for (int d = 2; d <= 7; d++) {
      Operator x = Weyl.shift(d);
      Operator z = Weyl.clock(d);
      assertThat(x.times(Ket.basisState(d, d - 1))).isEqualTo(Ket.basisState(d, 0));
      same(z.times(x), x.times(z).times(Complex.polar(1, 2 * Math.PI / d)));
      same(Weyl.of(d, 2, 3), x.power(2).times(z.power(3)));
      same(Weyl.of(d, -1, -1), x.adjoint().times(z.adjoint()));
      assertThat(Weyl.of(d, Integer.MAX_VALUE, Integer.MAX_VALUE))
          .isEqualTo(Weyl.of(d, Integer.MAX_VALUE % d, Integer.MAX_VALUE % d));
    }
  }

  @Test
  void rootsGoOnceAroundTheCircle() {
    assertThat(Weyl.rootsOfUnity(4))
        .containsExactly(new Complex(1, 0), Complex.I, new Complex(-1, 0), new Complex(0, -1));
    for (int k = 0; k < 7; k++) {
      same(Weyl.rootsOfUnity(7)[k], Complex.polar(1, 2 * Math.PI * k / 7));
    }
  }

  @Test
  void refusesBadInput() {
    refused(() -> Weyl.shift(0), "at least one level");
    refused(() -> Weyl.rootsOfUnity(0), "roots");
  }
}
