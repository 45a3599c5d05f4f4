package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.OperatorTest.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;

class BasisTest {
  @Test
  void basesAreOrthonormalAndComplete() {
    for (Basis basis : List.of(Basis.pauli(2), Basis.gellMann(3), Basis.defaultFor(2, 3))) {
      Operator operator = Gates.qft(basis.dims());
      Complex[] coefficients = basis.expand(operator);
      Operator sum = Operator.zero(basis.dims());
      for (int j = 0; j < basis.size(); j++) {
        assertThat(basis.get(j).isHermitian()).isTrue();
        sum = sum.plus(basis.get(j).times(coefficients[j]));
        for (int k = 0; k < basis.size(); k++) {
          assertThat(basis.get(j).expectation(basis.get(k)))
              .isCloseTo(j == k ? 1 : 0, within(1e-15));
        }
      }
      assertClose(sum, operator);
    }
  }

  @Test
  void elementsComeInTheDocumentedOrder() {
    assertThat(Basis.defaultFor(2, 2).label(6)).isEqualTo("XY");
    assertClose(Basis.pauli(2).get(6), Pauli.of("XY").times(0.5));
    for (int k = 0; k < 4; k++) {
      assertClose(Basis.gellMann(2).get(k), Basis.pauli(1).get(k));
    }
    int[][] pairs = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
    for (int k = 0; k < pairs.length; k++) {
      assertClose(Basis.gellMann(4).get(1 + k).restrictedTo(pairs[k]), Basis.pauli(1).get(1));
      assertClose(Basis.gellMann(4).get(7 + k).restrictedTo(pairs[k]), Basis.pauli(1).get(2));
    }
  }
}
