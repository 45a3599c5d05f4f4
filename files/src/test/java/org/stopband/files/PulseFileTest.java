package org.stopband.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.quantum.Pauli.X;
import static org.stopband.quantum.Pauli.Z;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stopband.fixtures.Oracle;
import org.stopband.fixtures.RandomSequences;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;
import org.stopband.quantum.Ladder;
import org.stopband.quantum.Operator;
import org.stopband.quantum.Pauli;

class PulseFileTest {
  private static final Sensitivity EXPONENTIAL = Sensitivity.of("x", Math::exp, Math::exp);

  @TempDir Path folder;

  private Path saved(PulseSequence pulse) throws IOException {
    Path file = folder.resolve("pulse.json");
    PulseFile.write(pulse, file);
    return file;
  }

  private static PulseSequence driven(Sensitivity sensitivity) {
    return PulseSequence.builder()
        .durations(0.1, 0.2)
        .control("x", X, 0.3, -0.7)
        .noise("gain", X, sensitivity)
        .build();
  }

  /** ∂s/∂u by control and segment, as gradients see it. */
  private static double[][] slopes(PulseSequence pulse, int source) {
    Segments segments = Flattening.of(pulse);
    double[][] slopes = new double[pulse.controls().size()][segments.count()];
    double[] ones = new double[segments.count()];
    Arrays.fill(ones, 1);
    segments.pullBack(source, ones, slopes);
    return slopes;
  }

  private static void assertSameStructure(PulseSequence loaded, PulseSequence pulse) {
    assertThat(loaded).hasToString(pulse.toString());
    assertThat(loaded.subspace()).isEqualTo(pulse.subspace());
    assertThat(loaded.repeats()).isEqualTo(pulse.repeats());
    assertThat(loaded.parts()).hasSameSizeAs(pulse.parts());
    for (int k = 0; k < pulse.parts().size(); k++) {
      assertSameStructure(loaded.parts().get(k), pulse.parts().get(k));
    }
  }

  @Test
  void randomSequencesComeBackWithTheirStructureAndBits() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      PulseSequence pulse = new RandomSequences(seed).sequence(3);
      if (seed % 2 == 0) {
        pulse = pulse.withNoise("added", Z.tensor(Operator.identity(3))).withSubspace(4, 0, 1);
      }
      if (seed % 5 == 0) {
        pulse = pulse.slice(0.1 * pulse.duration(), 0.9 * pulse.duration()).flattened();
      }
      String text = Files.readString(saved(pulse));
      PulseSequence loaded = PulseFile.read(folder.resolve("pulse.json"));
      assertSameStructure(loaded, pulse);
      assertThat(loaded.durations()).isEqualTo(pulse.durations());
      assertThat(
              Oracle.propagator(loaded, pulse.duration())
                  .minus(Oracle.propagator(pulse, pulse.duration()))
                  .norm())
          .isZero();
      for (int k = 0; k < pulse.sources().size(); k++) {
        String source = pulse.sources().get(k);
        assertThat(loaded.noiseOperator(source)).isEqualTo(pulse.noiseOperator(source));
        assertThat(loaded.sensitivities(source)).isEqualTo(pulse.sensitivities(source));
        assertThat(slopes(loaded, k)).isDeepEqualTo(slopes(pulse, k));
      }
      assertThat(saved(loaded)).hasContent(text);
    }
  }

  @Test
  void sharedPartsAndRepeatsStaySmallAndDeepChainsLoad() throws IOException {
    PulseSequence doubled = driven(EXPONENTIAL);
    for (int k = 0; k < 20; k++) {
      doubled = doubled.then(doubled);
    }
    Path file = saved(doubled.repeat(1_000_000_000_001L));
    assertThat(Files.size(file)).isLessThan(3000);
    assertThat(PulseFile.read(file).segmentCount()).isEqualTo((1L << 21) * 1_000_000_000_001L);

    PulseSequence link = driven(EXPONENTIAL);
    PulseSequence chain = link;
    for (int k = 0; k < 50_000; k++) {
      chain = chain.then(link);
    }
    assertThat(Set.copyOf(PulseFile.read(saved(chain)).parts())).hasSize(1);
  }

  @Test
  void aProportionalSensitivityStillFollowsItsControl() throws IOException {
    PulseSequence quiet = PulseSequence.builder().durations(1).control("x", X, 2).build();
    PulseSequence pulse = driven(Sensitivity.proportionalTo("x")).then(quiet).flattened();
    assertThat(PulseFile.read(saved(pulse)).withAmplitudes("x", 1e-30, 5, 7).sensitivities("gain"))
        .containsExactly(1e-30, 5, 0);
  }

  @Test
  void aFunctionHoldsAtTheSavedAmplitudesUntilItIsGivenAgain() throws IOException {
    PulseSequence quiet = PulseSequence.builder().durations(1).control("x", X, 2).build();
    Path file = saved(driven(EXPONENTIAL).then(quiet).flattened());
    PulseSequence bare = PulseFile.read(file);
    assertThat(bare.sensitivities("gain")).containsExactly(Math.exp(0.3), Math.exp(-0.7), 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bare.withAmplitudes("x", 1))
        .withMessageContainingAll("'gain'", "PulseFile.read");
    PulseSequence changed =
        PulseFile.read(file, Map.of("gain", EXPONENTIAL)).withAmplitudes("x", 0, 1, 2);
    assertThat(changed.sensitivities("gain")).containsExactly(1, Math.exp(1), 0);
    assertThat(slopes(changed, 0)[0]).containsExactly(1, Math.exp(1), 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PulseFile.read(file, Map.of("gain", Sensitivity.proportionalTo("x"))))
        .withMessageContaining("not the saved one");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PulseFile.read(file, Map.of("gian", EXPONENTIAL)))
        .withMessageContaining("'gian'");
  }

  @Test
  void aMissingDerivativeStopsOnlyAGradient() throws IOException {
    PulseSequence loaded =
        PulseFile.read(
            saved(driven(Sensitivity.of("x", Math::abs, u -> Double.POSITIVE_INFINITY))));
    assertThat(loaded.sensitivities("gain")).containsExactly(0.3, 0.7);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slopes(loaded, 0))
        .withMessageContaining("finite derivative");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"format\" : 1|\"format\" : 3|needs a newer Stopband",
        "stopband-pulse|result|PulseFile.write",
        "[ 0.1, 0.2 ]|[ -0.1, 0.2 ]|:6: parts[0].dt: expected at least one length",
        "[ 0.3, -0.7 ]|[ 0.3 ]|parts[0].amplitude.x: expected 2 entries",
        "\"re\" : [ 1.0, 1.0 ]|\"re\" : [ 1.0, 2.0 ]|Hermitian",
        "\"size\" : 2|\"size\" : 46000|a Hermitian matrix on 2 levels",
        "\"gates\"|\"gate\"|unknown key",
        "\"gates\"|\"dt\"|Duplicate field 'dt'",
        "\"dt\"|\"dt|not valid JSON"
      })
  void damageIsNamed(String part, String replacement, String message) throws IOException {
    Path file = saved(driven(EXPONENTIAL));
    Files.writeString(file, Files.readString(file).replace(part, replacement));
    assertThatThrownBy(() -> PulseFile.read(file))
        .isInstanceOf(FileFormatException.class)
        .hasMessageContaining(message);
  }

  @Test
  void mangledFilesEndInAUsablePulseOrARefusal() throws IOException {
    var random = new Random(0);
    Path file = saved(new RandomSequences(1).sequence(1));
    List<String> words = List.of(Files.readString(file).split(" +"));
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      List<String> mangled = new ArrayList<>(words);
      mangled.set(random.nextInt(words.size()), words.get(random.nextInt(words.size())));
      Files.writeString(file, String.join(" ", mangled));
      try {
        PulseSequence pulse = PulseFile.read(file);
        assertThat(pulse.flattened().duration())
            .isCloseTo(pulse.duration(), withinPercentage(1e-9));
      } catch (FileFormatException clear) {
        assertThat(clear).hasMessageStartingWith(file.toString());
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 1499);
  }

  @ParameterizedTest
  @CsvSource({"6000, 1", "24000, 2"})
  void aLargeSpaceIsKeptWithoutDenseMatrices(int levels, int format) throws IOException {
    Operator coupling = Pauli.Y.tensor(Ladder.position(levels));
    PulseSequence pulse =
        PulseSequence.builder().durations(1, 2).control("x", coupling, 0.5, 3).build().repeat(2);
    Path file = folder.resolve("large.json");
    PulseFile.write(pulse, file);
    assertThat(Files.readString(file).substring(0, 60)).contains("\"format\" : " + format);
    PulseSequence read = PulseFile.read(file);
    assertThat(read.controlOperator("x")).isEqualTo(coupling);
    assertThat(read.amplitudes("x")).containsExactly(0.5, 3, 0.5, 3);
  }
}
