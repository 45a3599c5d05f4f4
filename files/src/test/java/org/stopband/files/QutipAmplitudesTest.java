package org.stopband.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stopband.files.Samples.assertRefused;
import static org.stopband.files.Samples.sample;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Y;
import static org.stopband.quantum.Pauli.Z;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.files.QutipAmplitudes.Times;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomPulses;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;

class QutipAmplitudesTest {
  @TempDir Path folder;

  static PulseSequence system(double... steps) {
    return PulseSequence.builder()
        .durations(steps)
        .drift(Z.times(0.3))
        .control("y", Y)
        .control("x", X)
        .noise("z", Z, 2)
        .build();
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("amps.txt"), text);
  }

  @Test
  void replaysWhatQutipSaved() throws IOException {
    Operator expected = OperatorFile.read(sample("qutip-propagator.npy"));
    for (String name : List.of("qutip.txt", "qutip-untimed.txt")) {
      PulseSequence pulse = QutipAmplitudes.read(sample(name), system(1));
      assertThat(pulse.durations()).hasSize(7).containsOnly(1.0 / 7);
      assertThat(pulse.sensitivities("z")).hasSize(7).containsOnly(2);
      assertThat(Oracle.propagator(pulse, 2).minus(expected).norm()).isLessThan(1e-13);
    }
  }

  @Test
  void sixDigitsLeaveEqualStepsEqualAtAnyScale() throws IOException {
    var random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int count = 1 + random.nextInt(200);
      double duration = Math.pow(10, random.nextDouble(-15, 12));
      var text = new StringBuilder();
      for (int k = 0; k < count; k++) {
        text.append(String.format(Locale.ROOT, "%14.5e\t1\t2\n", k * duration / count));
      }
      assertThat(QutipAmplitudes.read(write(text.toString()), system(duration)).durations())
          .hasSize(count)
          .containsOnly(duration / count);
    }
  }

  @Test
  void keepsUnequalSteps() throws IOException {
    assertThat(QutipAmplitudes.read(write("0 1 2\n0.25 3 4\n2 5 6"), system(3)).durations())
        .containsExactly(0.25, 1.75, 1);
    Path file = write("0 1 2\n0.333333 3 4\n0.666667 5 6\n1 7 8");
    assertThat(QutipAmplitudes.read(file, system(3)).durations())
        .containsExactly(1.0 / 3, 1.0 / 3, 1.0 / 3, 2);
  }

  @Test
  void tellsTimesFromAmplitudesOrAsks() throws IOException {
    Path ramp = write("0\t5\n0.5\t6\n");
    assertRefused(() -> QutipAmplitudes.read(ramp, system(1)), "looks like times");
    assertRefused(() -> QutipAmplitudes.read(ramp, system(1), Times.INCLUDED), "3 with times");
    assertThat(QutipAmplitudes.read(ramp, system(1), Times.EXCLUDED).amplitudes("y"))
        .containsExactly(0, 0.5);
    assertRefused(() -> QutipAmplitudes.read(write("t x y\n0 2 3"), system(1)), "reorder");
    assertRefused(() -> QutipAmplitudes.read(write("1 2 3\n0 2 3"), system(1)), "ascend from 0");
    assertRefused(() -> QutipAmplitudes.read(write("0 2 3\n1.5 2 3"), system(1)), "must be longer");
    assertRefused(() -> QutipAmplitudes.read(sample("qutip.txt"), system(0.5, 0.5)), "7 row");
  }

  @Test
  void aRoundTripKeepsStepsAmplitudesAndThePropagator() throws IOException {
    Path file = folder.resolve("amps.txt");
    for (int seed = 0; seed < 10; seed++) {
      PulseSequence pulse = new RandomPulses(seed, 3).pulse(1 + seed, 0.5);
      String control = pulse.controls().get(0);
      QutipAmplitudes.write(pulse, file, Times.INCLUDED);
      PulseSequence back = QutipAmplitudes.read(file, pulse.withAmplitudes(control, 1));
      assertThat(back.durations()).containsExactly(pulse.durations(), within(1e-15));
      assertThat(back.amplitudes(control)).isEqualTo(pulse.amplitudes(control));
      assertThat(Oracle.propagator(back, 99).minus(Oracle.propagator(pulse, 99)).norm())
          .isLessThan(1e-13);
    }
    QutipAmplitudes.write(system(1, 1).withAmplitudes("x", 0.1, -2), file, Times.EXCLUDED);
    assertThat(file).hasContent("0.0\t0.1\n0.0\t-2.0\n");
  }

  @Test
  void refusesAPulseThatTheFormatCannotHold() {
    assertNotWritten(system(1, 2), Times.EXCLUDED, "need the times");
    assertNotWritten(system(1.00001, 1.00001, 0.99999), Times.INCLUDED, "six digits");
    assertNotWritten(system(1, 0), Times.INCLUDED, "zero length");
    assertNotWritten(system(1).then(PulseSequence.gate(X)), Times.INCLUDED, "ideal gate");
    PulseSequence other = PulseSequence.builder().durations(1).drift(X).build();
    assertNotWritten(system(1).then(other), Times.INCLUDED, "drift that changes");
    assertNotWritten(other, Times.INCLUDED, "has none");
  }

  private void assertNotWritten(PulseSequence pulse, Times times, String words) {
    assertThatThrownBy(() -> QutipAmplitudes.write(pulse, folder.resolve("a"), times))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0,1\n0,.5,3\n1,.25,4\n2,.125,5",
        "index,y,x\n1,.5,3\n2,.25,4\n3,.125,5",
        ",t,y,x\n0,0,.5,3\n1,2,.25,4\n2,4,.125,5",
        "0,1,2\n0.0,.5,3\n2.0,.25,4\n4.0,.125,5"
      })
  void pandasIndexAndHeaderAreSkipped(String text) throws IOException {
    PulseSequence pulse = QutipAmplitudes.read(write(text), system(6));
    assertThat(pulse.durations()).containsExactly(2, 2, 2);
    assertThat(pulse.amplitudes("y")).containsExactly(0.5, 0.25, 0.125);
    assertThat(pulse.amplitudes("x")).containsExactly(3, 4, 5);
  }

  @Test
  void aCountOfRowsWithoutANameIsReadAsStated() throws IOException {
    Path file = write("0,.5,3\n1,.25,4\n2,.125,5");
    assertRefused(
        () -> QutipAmplitudes.read(file, system(6)), "counts the rows", "times: included");
    assertThat(QutipAmplitudes.read(file, system(6), Times.EXCLUDED).durations())
        .containsExactly(2, 2, 2);
    assertThat(QutipAmplitudes.read(file, system(6), Times.INCLUDED).durations())
        .containsExactly(1, 1, 4);
    assertThat(QutipAmplitudes.read(file, system(3)).durations()).containsExactly(1, 1, 1);
  }

  @Test
  void anIndexDoesNotStandInForAControl() {
    assertRefused(
        () -> QutipAmplitudes.read(write(",0\n0,.5\n1,.25"), system(0.5)), "counts the rows");
    assertRefused(
        () -> QutipAmplitudes.read(write("0,.5\n1,.25\n2,4"), system(0.5)), "counts the rows");
  }

  @Test
  void timesThatCountStayTimesIfTheFileShowsIt() throws IOException {
    String saved = "%14s\t%14s\t%14s\n".repeat(2).formatted(0, 1, 2, 1, 3, 4);
    for (String text : List.of(saved, "time y x\n0 1 2\n1 3 4", "0.0\t1.0\t2.0\n1.0\t3.0\t4.0\n")) {
      PulseSequence pulse = QutipAmplitudes.read(write(text), system(6));
      assertThat(pulse.durations()).containsExactly(1, 5);
      assertThat(pulse.amplitudes("x")).containsExactly(2, 4);
    }
  }

  @Test
  void withoutTimesARowLikePandasHeaderIsReadOnlyIfItIsNone() throws IOException {
    assertRefused(() -> QutipAmplitudes.read(write("0,1\n-0.5,3.0\n2.0,4.5"), system(1)), "header");
    String saved = "%14s\t%14s\n".repeat(3).formatted(0, 1, -0.5, 3.5, 2.5, 4.5);
    for (String text :
        List.of(
            saved,
            "0.0,1.0\n-0.5,3.5\n2.5,4.5",
            "0,1\n-0.5,3\n2.5,4.5",
            "y,x\n0,1\n-0.5,3.5\n2.5,4.5")) {
      assertThat(QutipAmplitudes.read(write(text), system(1)).amplitudes("y"))
          .containsExactly(0, -0.5, 2.5);
    }
  }

  @Test
  void pandasHeaderIsNoSegmentOfASingleControl() throws IOException {
    PulseSequence single = PulseSequence.builder().durations(4).control("x", X).build();
    PulseSequence pulse = QutipAmplitudes.read(write("0,1\n0.0,0.5\n2.0,0.25\n"), single);
    assertThat(pulse.durations()).containsExactly(2, 2);
    assertThat(pulse.amplitudes("x")).containsExactly(0.5, 0.25);
    assertRefused(() -> QutipAmplitudes.read(write("0\n0.5\n-0.25\n"), single), "header");
    assertThat(QutipAmplitudes.read(write("0\n0.5\n0\n"), single).amplitudes("x"))
        .containsExactly(0, 0.5, 0);
  }
}
