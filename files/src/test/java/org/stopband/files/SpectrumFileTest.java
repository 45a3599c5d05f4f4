package org.stopband.files;

import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.ParameterizedTest;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.files.Samples.assertRefused;
import static org.stopband.files.Samples.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.SpectrumFile.Sides;
import org.stopband.files.SpectrumFile.Unit;
import org.stopband.pulse.Spectrum;

class SpectrumFileTest {
  private static final SpectrumFile ANGULAR = SpectrumFile.of(Unit.RAD_PER_S, Sides.ONE);

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("psd.csv"), text);
  }

  @Test
  void convertsEachUnit() throws IOException {
    Path file = write("f,asd\n100,0.3\n1,3\n");
    Spectrum spectrum =
        SpectrumFile.of(Unit.MHZ, Sides.TWO)
            .withAmplitudeDensity()
            .withTimeUnit("ns")
            .read(file);
    // 9/f at 10 MHz, which is 0.01 cycles per ns.
    assertThat(spectrum.at(2 * PI * 0.01)).isCloseTo(2 * 0.9e9, withinPercentage(1e-11));
    assertThat(ANGULAR.read(file).at(1)).isCloseTo(3, withinPercentage(1e-11));
  }

  @Test
  void readsColumnsRowsAndVectorsOfAnArchive() throws IOException {
    Path file = sample("spectrum.npz");
    for (Spectrum spectrum :
        List.of(
            ANGULAR.read(file, "columns"),
            ANGULAR.read(file, "rows"),
            ANGULAR.withColumns("f", "S").read(file),
            ANGULAR.withColumns(1, 0).read(write("8 1\n4 10\n2 100\n")))) {
      assertThat(spectrum.at(10)).isCloseTo(4, withinPercentage(1e-11));
    }
  }

  @Test
  void refusesWhatItWouldHaveToGuess() {
    assertRefused(() -> ANGULAR.read(sample("spectrum.npz")), "several variables");
    assertRefused(() -> ANGULAR.withColumns("f", "rows").read(sample("spectrum.npz")), "a vector");
    assertRefused(() -> ANGULAR.read(write("1 2 3\n6 5 4\n")), "in rows");
    assertRefused(() -> ANGULAR.read(write("S,freq\n2,1\n1,2\n")), "not first");
    assertRefused(() -> ANGULAR.withAmplitudeDensity().read(write("1 -80\n2 -90\n")), "psd.csv");
  }

  @ParameterizedTest
  @CsvSource({"s, 1", "ms, 1e3", "us, 1e6", "\u00b5s, 1e6", "\u03bcs, 1e6", "ns, 1e9"})
  void takesTheTimeUnitsOfAJob(String unit, double perSecond) throws IOException {
    assertThat(ANGULAR.withTimeUnit(unit).read(write("1 8\n4 2\n")).at(2 / perSecond))
        .isCloseTo(4 * perSecond, withinPercentage(1e-11));
  }

  @Test
  void refusesAnotherTimeUnit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ANGULAR.withTimeUnit("min"))
        .withMessageContainingAll("'min'", "s, ms, us or ns");
  }
}
