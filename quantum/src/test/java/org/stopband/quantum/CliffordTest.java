package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.quantum.ChannelTest.assertRefused;
import static org.stopband.quantum.OperatorTest.assertClose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CliffordTest {
  private static final List<Clifford> GROUPS = List.of(Clifford.oneQubit(), Clifford.twoQubits());

  private static Operator play(int[] word, List<Operator> gates) {
    Operator product = Operator.identity(gates.get(0).dims());
    for (int letter : word) {
      product = gates.get(letter).times(product);
    }
    return product;
  }

  @Test
  void everyElementIsFoundWhateverItsPhaseAndHasAnInverse() {
    assertThat(GROUPS).extracting(Clifford::size).containsExactly(24, 11520);
    for (Clifford group : GROUPS) {
      for (int k = 0; k < group.size(); k++) {
        assertThat(group.indexOf(group.get(k).times(Complex.polar(1, k)))).isEqualTo(k);
        assertThat(new int[] {group.product(k, 0), group.product(0, k)}).containsOnly(k);
        assertThat(group.product(group.inverse(k), k)).isZero();
      }
    }
  }

  @Test
  void productsAreAssociativeAndMatchTheMatrices() {
    var random = new Random(1);
    for (Clifford group : GROUPS) {
      for (int trial = 0; trial < 500; trial++) {
        int a = group.random(random);
        int b = group.random(random);
        int c = group.random(random);
        Operator product = group.get(a).times(group.get(b));
        assertThat(Fidelity.entanglement(group.get(group.product(a, b)), product))
            .isCloseTo(1, within(1e-14));
        assertThat(group.product(group.product(a, b), c))
            .isEqualTo(group.product(a, group.product(b, c)));
      }
    }
    assertThat(IntStream.range(0, 500).map(k -> Clifford.oneQubit().random(random)).distinct())
        .hasSize(24);
  }

  @Test
  void elementsComeInTheDocumentedOrderAndPhase() {
    List<List<Operator>> standardGates =
        List.of(
            List.of(Gates.H, Gates.S),
            List.of(
                Gates.H.onSubsystem(0, new int[] {2, 2}),
                Gates.S.onSubsystem(0, new int[] {2, 2}),
                Gates.H.onSubsystem(1, new int[] {2, 2}),
                Gates.S.onSubsystem(1, new int[] {2, 2}),
                Gates.CNOT));
    for (int g = 0; g < 2; g++) {
      int[][] words = GROUPS.get(g).words(standardGates.get(g));
      assertThat(List.of(words))
          .isSortedAccordingTo(
              Comparator.<int[]>comparingInt(word -> word.length).thenComparing(Arrays::compare));
      for (int k = 0; k < words.length; k++) {
        assertClose(GROUPS.get(g).get(k), play(words[k], standardGates.get(g)));
      }
    }
    assertThat(Clifford.oneQubit().get(0)).isEqualTo(Pauli.I);
  }

  @Test
  void wordsAreAsShortAsAnExhaustiveSearchFinds() {
    Clifford group = Clifford.oneQubit();
    List<Operator> gates = List.of(Gates.rx(Math.PI / 2), Gates.ry(Math.PI / 2));
    int[] shortest = new int[24];
    // The bits below the leading one spell a word, and the short words come last.
    for (int code = 255; code > 0; code--) {
      int[] word = Integer.toBinaryString(code).chars().skip(1).map(bit -> bit - '0').toArray();
      shortest[group.indexOf(play(word, gates))] = word.length;
    }
    int[][] words = group.words(gates);
    for (int k = 0; k < 24; k++) {
      assertThat(words[k]).hasSize(shortest[k]);
      assertThat(group.indexOf(play(words[k], gates))).isEqualTo(k);
    }
  }

  @Test
  void theTwirlIsDepolarising() {
    for (Clifford group : GROUPS) {
      int[] dims = group.get(0).dims();
      Channel noise = Channel.ofKraus(new RandomOperators(2, dims).kraus(2));
      int size = noise.dimension() * noise.dimension();
      Operator sum = Operator.zero(size);
      for (int k = 0; k < group.size(); k++) {
        Channel undo = Channel.of(group.get(group.inverse(k)));
        sum = sum.plus(Channel.of(group.get(k)).then(noise).then(undo).choi());
      }
      double[] diagonal = new double[size];
      double fidelity = Fidelity.entanglement(Channel.identity(dims), noise);
      Arrays.fill(diagonal, (size * fidelity - 1) / (size - 1));
      diagonal[0] = 1;
      Channel depolarising =
          Channel.ofTransferMatrix(Operator.diagonal(diagonal).real(), Basis.defaultFor(dims));
      assertThat(sum.times(1.0 / group.size()).minus(depolarising.choi()).norm()).isLessThan(1e-12);
    }
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    Clifford group = Clifford.oneQubit();
    assertRefused(() -> group.indexOf(Gates.T), "Clifford", "image of X");
    assertRefused(() -> group.indexOf(Gates.rz(1e-7)), "Clifford", "1.00e-07");
    assertRefused(() -> group.indexOf(Pauli.X.times(2)), "unitary");
    assertRefused(() -> group.indexOf(Gates.CZ), "dims [2]");
    assertRefused(() -> group.words(List.of(Gates.H, Gates.T)), "generator 1", "Clifford");
    assertRefused(() -> group.words(List.of(Pauli.X, Gates.S)), "all 24", "reach 8");
    assertRefused(() -> group.words(List.of()), "reach 1");
    assertThatIndexOutOfBoundsException().isThrownBy(() -> group.get(24));
  }
}
