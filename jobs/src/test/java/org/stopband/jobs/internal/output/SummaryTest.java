package org.stopband.jobs.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  @ParameterizedTest
  @CsvSource({
    "0.284552, 2.62e-3, 0.2846 ± 0.0026",
    "-2.4912e-5, 2.5e-6, (-2.49 ± 0.25)e-5",
    "1234, 56, (1.234 ± 0.056)e3",
    "0, 0, 0",
    "1e-4, 0.02, 0.000 ± 0.020"
  })
  void aSampledValueEndsWhereItsErrorDoes(double value, double error, String text) {
    assertThat(Summary.measured(value, error)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 1 s", "99, 99 s", "720, 12 min", "12600, 3.5 h"})
  void anEstimatedTimeTakesTheUnitThatSuitsIt(double seconds, String text) {
    assertThat(Summary.roughly(seconds)).isEqualTo(text);
  }
}
