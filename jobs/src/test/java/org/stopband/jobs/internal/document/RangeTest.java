package org.stopband.jobs.internal.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.jobs.internal.yaml.YamlReader;
import org.stopband.pulse.Frequencies;

class RangeTest {
  private static Range range(String text) {
    var values = new Values(Scope.empty(), new DataFiles());
    return new Range(YamlReader.parse(Path.of("job.yaml"), text), values, values::real, 2, 100);
  }

  @Test
  void decimalStepsAreThoseThatOneWouldType() {
    assertThat(range("{min: -0.1, max: 0.3, points: 5}").decimals())
        .containsExactly(-0.1, 0, 0.1, 0.2, 0.3);
    assertThat(range("{min: 2, max: -2, points: 3}").decimals()).containsExactly(2, 0, -2);
    assertThat(range("{min: 3e-5, max: 0.03, points: 4, spacing: log}").decimals())
        .containsExactly(3e-5, 3e-4, 3e-3, 0.03);
  }

  @Test
  void aDefaultGivesWayToTheJob() {
    Range range = range("{max: 4, spacing: linear}").or("min", () -> 1).or("max", () -> 9);
    assertThat(range.or("points", () -> 4).orLogarithmic(true).grid())
        .isEqualTo(Frequencies.of(1, 2, 3, 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {min: 1, points: 3} | the key 'max' is missing
      {min: 1, max: 2, points: 101} | points: must be a whole number from 2 to 100
      {min: 0, max: 2, points: 3, spacing: log} | min: must be above 0
      {min: 1, max: 2, points: 3, spacing: even} | spacing: expected one of log, linear
      """)
  void aFaultNamesItsKey(String text, String words) {
    assertThatThrownBy(() -> range(text).decimals())
        .isInstanceOf(JobException.class)
        .hasMessageContaining(words);
  }
}
