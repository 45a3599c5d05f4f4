package org.stopband.files;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.files.Samples.assertRefused;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.files.OpenControls.Coordinates;
import org.stopband.fixtures.Oracle;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;

class OpenControlsTest {
  static final String CSV =
      "azimuthal_angles,detuning,duration,maximum_rabi_rate,rabi_rates\r\n"
          + "1.5707963267948966,3.0,0.5,4.0,0.5\r\n3.141592653589793,0.0,2.0,4.0,1.0\r\n";
  static final String JSON =
      """
      {"amplitude_x": [0.0, -1.0], "amplitude_y": [0.5, 0.0], "detuning": [3.0, 0],
       "duration": [0.5, 2.0], "maximum_rabi_rate": 4.0, "name": "two steps"}
      """;

  @TempDir Path folder;

  private PulseSequence read(String text) throws IOException {
    return OpenControls.read(Files.writeString(folder.resolve("pulse"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CSV,
        JSON,
        "```csv\n" + CSV + "```\n",
        "```json\n// from the lab\n" + JSON + "```\n",
        "Rabi Rate;Azimuthal angle;Detunings;Durations;maximum_rabi_rate;note\n"
            + "0,5;1,5707963267948966;3;0,5;4;a\n1;3,141592653589793;0;2;4;b"
      })
  void readsByNameWithRatesAsFractions(String text) throws IOException {
    PulseSequence pulse = read(text);
    assertThat(pulse.controls()).containsExactly("x", "y", "z");
    assertThat(pulse.controlOperator("y")).isEqualTo(Y.times(0.5));
    assertThat(pulse.durations()).containsExactly(0.5, 2);
    assertThat(pulse.amplitudes("x")).containsExactly(new double[] {0, -4}, within(1e-15));
    assertThat(pulse.amplitudes("y")).containsExactly(new double[] {2, 0}, within(1e-15));
    assertThat(pulse.amplitudes("z")).containsExactly(3, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "amplitude_x,amplitude_y,detuning,duration,maximum_rabi_rate\nnan,nan,3.0,0.5,0.0",
        "azimuthal_angles,detuning,duration,maximum_rabi_rate,rabi_rates\n0.0,3.0,0.5,0.0,nan",
        "{\"azimuthal_angles\": [0.0], \"detuning\": [3.0], \"duration\": [0.5],"
            + " \"maximum_rabi_rate\": 0.0, \"rabi_rates\": [NaN],}"
      })
  void aRateOfNaNUnderAMaximumOfZeroIsZero(String text) throws IOException {
    PulseSequence pulse = read(text);
    assertThat(pulse.amplitudes("x")).containsExactly(0);
    assertThat(pulse.amplitudes("y")).containsExactly(0);
    assertThat(pulse.amplitudes("z")).containsExactly(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "detuning"  | "detunnig"             | detuning is missing
          [3.0, 0]    | [3.0]                  | detuning has 1 value(s); expected 2
          [3.0, 0]    | [3.0, NaN]             | detuning is NaN on segment 1
          [3.0, 0]    | [3.0, "0,5"]           | :1: expected a finite number in "detuning"
          [0.5, 2.0]  | [0.5, -2]              | duration is -2.0
          [0.0, -1.0] | [0, NaN]               | amplitude_x is NaN
          [0.0, -1.0] | [0, -4]                | a fraction of maximum_rabi_rate
          "name"      | "rabi_rates": [1], "n" | both
          "name"      | "durations": [1], "n"  | twice
          4.0,        | 4.0                    | :2: this is not valid JSON
          """)
  void refusesADamagedFile(String good, String bad, String words) {
    assertRefused(() -> read(JSON.replace(good, bad)), words);
  }

  @Test
  void aRoundTripKeepsThePropagator() throws IOException {
    var random = new Random(1);
    PulseSequence phased =
        PulseSequence.builder()
            .durations(0.7)
            .control("drive", X.times(Math.cos(PI / 2) / 2).plus(Y.times(Math.sin(PI / 2) / 2)), 2)
            .build();
    PulseSequence detuned = PulseSequence.builder().durations(0.3, 0).drift(Z.times(1.5)).build();
    PulseSequence mixed =
        PulseSequence.builder()
            .durations(random.doubles(5).toArray())
            .drift(X.plus(Z))
            .control("a", Y.minus(Z), random.doubles(5, -3, 3).toArray())
            .build();
    for (PulseSequence pulse : List.of(phased, detuned, mixed.then(detuned).repeat(3))) {
      for (Coordinates coordinates : Coordinates.values()) {
        for (String name : List.of("pulse.csv", "pulse.JSON")) {
          Path file = folder.resolve(name);
          OpenControls.write(pulse, file, coordinates);
          assertThat(Files.readString(file)).doesNotContainIgnoringCase("nan");
          assertThat(Files.readString(file).startsWith("{")).isEqualTo(name.endsWith("JSON"));
          Operator back = Oracle.propagator(OpenControls.read(file), 100);
          assertThat(back.minus(Oracle.propagator(pulse, 100)).norm()).isLessThan(1e-13);
        }
      }
    }
  }

  @Test
  void writesThePackagesOwnColumns() throws IOException {
    OpenControls.write(read(JSON), folder.resolve("out.csv"), Coordinates.CYLINDRICAL);
    assertThat(folder.resolve("out.csv")).hasContent(CSV);
  }

  @Test
  void refusesAPulseThatTheFormatCannotHold() {
    assertNotWritten(PulseSequence.gate(X), "ideal gate");
    assertNotWritten(
        PulseSequence.builder().durations(1).drift(Operator.diagonal(0, 1e-20)).build(),
        "traceless");
    assertNotWritten(PulseSequence.builder().durations(1).drift(X.tensor(X)).build(), "has 4");
  }

  private void assertNotWritten(PulseSequence pulse, String words) {
    assertThatThrownBy(() -> OpenControls.write(pulse, folder.resolve("a"), Coordinates.CARTESIAN))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aRowOfOtherUnitsIsRefused() throws IOException {
    assertThat(read(CSV.replaceFirst("\n", "\n(rad),(rad/s),(s),(rad/s),\n")).duration())
        .isEqualTo(2.5);
    assertThatThrownBy(() -> read(CSV.replaceFirst("\n", "\n(rad),(rad/s),(ns),(rad/s),\n")))
        .hasMessageContainingAll("duration", "(ns)");
  }

  private static String cartesian(String x, String y, String maximum) {
    return "amplitude_x,amplitude_y,detuning,duration,maximum_rabi_rate\n0.1,0,0,1,%3$s\n%1$s,%2$s,0,1,%3$s\n"
        .formatted(x, y, maximum);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5,0,0.5",
    "-0.3,0.4,0.5",
    "0.35,0.35,0.5",
    "0.353553,0.353553,0.5",
    "0.785,0,0.7853981633974483",
    "0.7853981633974483,0,0.785",
    "0,0.995,0.995",
    "4.44e6,4.44e6,6283185.307"
  })
  void absoluteAmplitudesAreRefusedWithAFixThatWorks(String x, String y, String maximum)
      throws IOException {
    assertRefused(() -> read(cartesian(x, y, maximum)), "absolute", "set maximum_rabi_rate to 1");
    assertThat(read(cartesian(x, y, "1")).amplitudes("x"))
        .containsExactly(0.1, Double.parseDouble(x));
  }

  @Test
  void absoluteAmplitudesAreRefusedInEachForm() {
    assertRefused(() -> read(JSON.replace("-1.0", "-0.75").replace("4.0", "0.75")), "absolute");
    assertRefused(() -> read(CSV.replace(",1.0", ",0.75").replace("4.0", "0.75")), "absolute");
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,0.5",
    "1,0,1.004",
    "0.707,0.707,0.9998",
    "0.497,0,0.5",
    "0.49,0,0.5",
    "0.25,0,0.5"
  })
  void fractionsNearTheMaximumAreRead(String x, String y, String maximum) throws IOException {
    assertThat(read(cartesian(x, y, maximum)).amplitudes("x")[1])
        .isEqualTo(Double.parseDouble(x) * Double.parseDouble(maximum));
  }

  @Test
  void whatIsWrittenWithAMaximumNearOneReadsBack() throws IOException {
    var random = new Random(2);
    Path file = folder.resolve("near.csv");
    for (int trial = 0; trial < 100; trial++) {
      double rate = 1 + random.nextGaussian() * Math.pow(10, -random.nextInt(1, 18));
      double x = rate * Math.cos(trial);
      PulseSequence pulse =
          PulseSequence.builder()
              .durations(1)
              .control("x", X.times(0.5), x)
              .control("y", Y.times(0.5), rate * Math.sin(trial))
              .build();
      OpenControls.write(pulse, file, Coordinates.values()[trial % 2]);
      assertThat(OpenControls.read(file).amplitudes("x")[0]).isCloseTo(x, within(1e-15));
    }
  }

  @Test
  void pandasLabelsAreNoSegments() throws IOException {
    String indexed = "," + CSV.replace("\n1.57", "\n0,1.57").replace("\n3.14", "\n1,3.14");
    assertThat(read(indexed).durations()).containsExactly(0.5, 2);
    assertRefused(() -> read(CSV.replaceFirst(".*", "0,1,2,3,4")), "header");
  }
}
