package org.stopband.quantum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Assertions that the tests of sparse operators and of spins share. */
final class SparseChecks {
  private SparseChecks() {}

  /** Equal dims, and equal entries to rounding error. */
  static void same(Operator actual, Operator expected) {
    assertThat(actual.dims()).isEqualTo(expected.dims());
    assertThat(actual.minus(expected).norm()).isLessThanOrEqualTo(1e-13 * expected.norm());
  }

  /** Also that the storage is the canonical one. */
  static void same(SparseOperator actual, Operator expected) {
    same(actual.dense(), expected);
    assertThat(actual).isEqualTo(SparseOperator.of(actual.dense()));
  }

  static void same(Complex actual, Complex expected) {
    assertThat(actual.minus(expected).abs()).isLessThanOrEqualTo(1e-12 * expected.abs());
  }

  static void refused(ThrowingCallable call, String... message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(message);
  }
}
