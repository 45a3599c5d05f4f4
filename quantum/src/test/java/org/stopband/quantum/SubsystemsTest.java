package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stopband.quantum.AlgebraTest.assertClose;
import static org.stopband.quantum.AlgebraTest.refuses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SubsystemsTest {
  private final Random random = new Random(2);
  private final Operator a = new RandomOperators(1, 2).general();
  private final Operator b = new RandomOperators(2, 3).general();
  private final Operator c = new RandomOperators(3, 4).general();
  private final Operator abc = a.tensor(b).tensor(c);

  @Test
  void productsComeApartAndTogetherInAnyOrder() {
    assertClose(abc.reordered(2, 0, 1), c.tensor(a).tensor(b));
    assertClose(abc.reducedTo(2, 0), c.tensor(a).times(b.trace()));
    assertClose(abc.partialTranspose(2, 0), a.transpose().tensor(b).tensor(c.transpose()));
    assertClose(
        c.tensor(a).onSubsystems(new int[] {2, 0}, abc.dims()),
        a.tensor(Operator.identity(3)).tensor(c));
    Ket bra = States.randomKet(random, 3);
    Ket ket = States.randomKet(random, 3);
    assertClose(abc.partialElement(bra, ket, 1), a.tensor(c).times(b.element(bra, ket)));
    assertThat(Gates.CNOT.onSubsystems(new int[] {2, 0}, new int[] {2, 2, 2}).times(Ket.of("011")))
        .isEqualTo(Ket.of("111"));
    assertThat(a.tensorPower(3)).isEqualTo(a.tensor(a).tensor(a));
  }

  @Test
  void aKetAgreesWithItsDensityMatrix() {
    for (int trial = 0; trial < 30; trial++) {
      int[] dims = random.ints(4, 1, 4).toArray();
      List<Integer> shuffled = new ArrayList<>(List.of(0, 1, 2, 3));
      Collections.shuffle(shuffled, random);
      int[] order = shuffled.stream().mapToInt(k -> k).toArray();
      int[] some = Arrays.copyOf(order, 1 + trial % 4);
      int[] theirs = Arrays.stream(some).map(k -> dims[k]).toArray();
      Ket state = States.randomKet(random, dims);
      Operator local = new RandomOperators(trial, theirs).general();
      Ket bra = States.randomKet(random, theirs);
      assertClose(state.reducedTo(some), state.density().reducedTo(some));
      assertClose(state.reordered(order).density(), state.density().reordered(order));
      assertThat(
              state
                  .transformedBy(local, some)
                  .minus(local.onSubsystems(some, dims).times(state))
                  .norm())
          .isLessThan(1e-14);
      assertClose(
          state.partialOverlap(bra, some).density(),
          state.density().partialElement(bra, bra, some));
    }
  }

  @Test
  void levelsAreAddedAndDropped() {
    Operator padded = Gates.CNOT.paddedTo(3, 4);
    assertThat(padded.times(Ket.basisState(new int[] {3, 4}, 1, 0)))
        .isEqualTo(Ket.basisState(new int[] {3, 4}, 1, 1));
    assertThat(padded.truncatedTo(2, 2)).isEqualTo(Gates.CNOT);
    assertThat(padded.times(padded)).isEqualTo(Operator.projector(new int[] {3, 4}, 2, 2));
    assertThat(Operator.diagonal(1, 2, 3).without(1)).isEqualTo(Operator.diagonal(1, 3));
    assertThat(States.bell(2).paddedTo(3, 3).get(3)).isEqualTo(States.bell(2).get(2));
    assertThat(States.bell(2).paddedTo(3, 3).truncatedTo(2, 2)).isEqualTo(States.bell(2));
    assertThat(Ket.of(new double[] {1, 2, 3}).without(0)).isEqualTo(Ket.of(new double[] {2, 3}));
  }

  @Test
  void twentyQubitsNeedNoMatrixOfTheirSize() {
    Ket state = States.ghz(20).transformedBy(Gates.CNOT, 19, 4);
    assertClose(state.reducedTo(4, 11), Operator.diagonal(0.5, 0.5, 0, 0).withDims(2, 2));
    assertThat(Measurement.ofLevels().on(0).select(1, state).state().toString())
        .isEqualTo("|11110111111111111111⟩");
    refuses(state::density, "1048576 levels", "SparseOperator");
  }

  @Test
  void refusalsSayWhatWasExpectedAndWhatCame() {
    refuses(() -> abc.reducedTo(3), "0 to 2", "[3]");
    refuses(() -> abc.reducedTo(), "one or more");
    refuses(() -> abc.partialTranspose(1, 1), "distinct");
    refuses(() -> c.reducedTo(1), "withDims");
    refuses(() -> abc.reordered(0, 1), "each of the 3");
    refuses(() -> abc.paddedTo(2, 2, 4), "[2, 3, 4]", "[2, 2, 4]");
    refuses(() -> a.tensor(b).onSubsystems(new int[] {1, 0}, abc.dims()), "[3, 2]", "[2, 3]");
    refuses(() -> States.w(3).partialOverlap(Ket.of("00"), 1), "[2]", "[2, 2]");
    refuses(() -> Ket.basisState(new int[] {2, 3}, 1, 3), "subsystem 1", "0 to 2");
  }
}
