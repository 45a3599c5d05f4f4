package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.ChannelTest.assertRefused;
import static org.stopband.quantum.OperatorTest.assertClose;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class BasisTest {
  @Test
  void basesAreOrthonormalAndComplete() {
    Basis completed = Basis.completing(List.of(new RandomOperators(1, 2, 3).hermitian()));
    Basis nearlyPauli = Basis.completing(List.of(Pauli.X.plus(Pauli.Y.times(1e-9))));
    for (Basis basis :
        List.of(
            Basis.pauli(2), Basis.gellMann(3), Basis.defaultFor(2, 3), completed, nearlyPauli)) {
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

  @Test
  void completingKeepsTheGivenElementsAtAnyScale() {
    Basis traceless = Basis.completing(List.of(Pauli.Z.times(1e-200), Pauli.X.times(-1e200)));
    List<Operator> expected = List.of(Pauli.I, Pauli.Z, Pauli.X.times(-1), Pauli.Y);
    for (int k = 0; k < 4; k++) {
      assertClose(traceless.get(k), expected.get(k).times(Math.sqrt(0.5)));
    }
    Basis withTrace = Basis.completing(List.of(Pauli.Y, Operator.diagonal(0, 1e-15)));
    assertClose(withTrace.get(0), Pauli.Y.times(Math.sqrt(0.5)));
    assertClose(withTrace.get(1), Operator.diagonal(0, 1));
    assertClose(withTrace.get(2), Operator.diagonal(1, 0));
  }

  @Test
  void aListedBasisKeepsItsOrderAndTakesLabels() {
    Basis pauli = Basis.pauli(1);
    Basis basis =
        Basis.of(
            List.of(pauli.get(2), Operator.diagonal(1, 0), Operator.diagonal(0, 1), pauli.get(1)));
    Basis named = basis.withLabels(List.of("y", "up", "down", "x"));
    assertThat(named.get(0)).isEqualTo(pauli.get(2));
    assertThat(named.label(2)).isEqualTo("down");
    assertThat(basis.label(2)).isEqualTo("C2");
  }

  @Test
  void aRefusalNamesTheOffendingElements() {
    Operator up = Operator.diagonal(1, 0);
    Operator down = Operator.diagonal(0, 1);
    Operator x = Basis.pauli(1).get(1);
    assertRefused(() -> Basis.of(List.of()), "at least one");
    assertRefused(() -> Basis.of(List.of(up, down, x)), "exactly 4", "got 3");
    assertRefused(() -> Basis.of(List.of(up, x, down, x)), "elements 1 and 3 overlap by 1.00");
    assertRefused(
        () -> Basis.of(List.of(up, down, Pauli.X, Pauli.Y)),
        "element 2 has norm 1.41",
        "element 3");
    assertRefused(() -> Basis.completing(List.of(up, Gates.S)), "Hermitian", "element 1");
    assertRefused(() -> Basis.completing(List.of(up, Operator.zero(2))), "element 1 is zero");
    assertRefused(() -> Basis.completing(List.of(up.times(1e-20), Pauli.Z)), "elements 0 and 1");
    assertRefused(() -> Basis.completing(List.of(up, Gates.CZ)), "element 1 must have dims [2]");
    assertRefused(() -> Basis.completing(Collections.nCopies(5, up)), "at most 4");
    assertRefused(() -> Basis.completing(Collections.nCopies(9, Gates.CZ)), "among others");
    assertRefused(() -> Basis.pauli(1).withLabels(List.of("a")), "4 elements", "got 1");
    assertRefused(() -> Basis.pauli(1).withLabels(List.of("a", "b", "c", "a")), "'a' occurs twice");
  }
}
