package org.stopband.files;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.files.Samples.assertRefused;
import static org.stopband.files.Samples.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
    Path file = write("x,y\n100,0.3\n1,3\n");
    Spectrum spectrum =
        SpectrumFile.of(Unit.MHZ, Sides.TWO).withAmplitudeDensity().withTimeUnit("ns").read(file);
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

  @ParameterizedTest
  @CsvSource({
    "Frequency (kHz), S, HZ, false, is in kHz",
    "f_mhz, S, RAD_PER_S, false, but rad/s was stated",
    "f [mHz], S, MHZ, false, is in mHz",
    "omega (rad/s), S, HZ, false, is in rad/s",
    "freqKHz, S, HZ, false, is in KHz",
    "f (THz), S, GHZ, false, is in THz",
    "ω (rad/µs), S, RAD_PER_S, false, is in rad/µs",
    "w (rad s^-1), S, HZ, false, is in rad/s",
    "omega, S, HZ, false, angular",
    "f, ASD, HZ, false, withAmplitudeDensity",
    "f, psd_db, HZ, false, decibels",
    "f, S (V^2/kHz), KHZ, false, not per Hz",
    "f, two-sided PSD, HZ, false, not one-sided",
    "f, PSD (dBm/Hz), HZ, false, decibels",
    "f, Noise (nV/√Hz), HZ, false, withAmplitudeDensity",
    "f, V/sqrt(Hz), HZ, false, per root Hz",
    "f, V/Hz^0.5, HZ, false, per root Hz",
    "f, S (V^2/Hz), HZ, true, would be squared"
  })
  void refusesAHeaderWithOtherUnits(
      String frequency, String density, Unit unit, boolean amplitude, String words)
      throws IOException {
    Path file = write(frequency + "," + density + "\n0,1\n4,2\n");
    SpectrumFile power = SpectrumFile.of(unit, Sides.ONE);
    SpectrumFile format = amplitude ? power.withAmplitudeDensity() : power;
    assertRefused(() -> format.read(file), words, "correct the header");
    assertRefused(() -> format.withColumns(0, 1).read(file), words);
    assertRefused(() -> format.withColumns(frequency, density).read(file), words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f,a,b\n(kHz),(V^2/Hz),(V/rtHz)\n",
        "f,a,b\nkHz,[V^2/Hz],V/rtHz\n",
        "# f,a,b\n# [kHz],[V^2/Hz],[V/rtHz]\n"
      })
  void aRowOfUnitsCountsForTheChosenColumns(String heading) throws IOException {
    Path file = write(heading + "0,9,3\n4,4,2\n");
    SpectrumFile kilohertz = SpectrumFile.of(Unit.KHZ, Sides.ONE);
    assertThat(kilohertz.read(file).at(0)).isEqualTo(9);
    assertThat(kilohertz.withAmplitudeDensity().withColumns("f", "b").read(file).at(0))
        .isEqualTo(9);
    assertRefused(() -> SpectrumFile.of(Unit.HZ, Sides.ONE).read(file), "is in kHz");
    assertRefused(() -> kilohertz.withColumns("f", "b").read(file), "per root Hz");
    assertRefused(() -> kilohertz.withAmplitudeDensity().read(file), "would be squared");
  }

  @Test
  void aWrittenTableReadsBack() throws IOException {
    Path file = write("");
    Table.write(file, List.of("t", "Ω, x"), new double[] {0, 0.1}, new double[] {Math.PI, -1e-300});
    assertThat(Table.read(file).column("Ω, x")).containsExactly(Math.PI, -1e-300);
  }

  @Test
  void acceptsAHeaderThatAgrees() throws IOException {
    SpectrumFile kilohertz = SpectrumFile.of(Unit.KHZ, Sides.ONE);
    for (String header :
        List.of(
            "f (kHz),S (Hz^2/Hz)",
            "FREQ_KHZ,dB (T^2/Hz)",
            "f,Hertz",
            "omega/2pi,S (rad/s)",
            "freqkHz,one-sided S",
            "f (k Hz),(rad/s)^2/Hz")) {
      assertThat(kilohertz.read(write(header + "\n0,3\n4,2\n")).at(0)).isEqualTo(3);
    }
    assertThat(kilohertz.withAmplitudeDensity().read(write("f,V/rtHz\n0,3\n4,2\n")).at(0))
        .isEqualTo(9);
  }

  @Test
  void showsANegativeNumberAsTheFileHasIt() {
    SpectrumFile scaled = SpectrumFile.of(Unit.MHZ, Sides.TWO).withTimeUnit("ns");
    assertRefused(() -> scaled.read(write("1 3\n2 -80\n")), "-80.0 in data row 2", "decibels");
    assertRefused(() -> scaled.read(write("-5 1\n0 2\n5 1\n")), "frequency -5.0", "two-sided");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f (Hz),Phase (deg),PSD", "f (Hz),omega (rad/s),S", "Bin,Hz,V2/Hz"})
  void aDensityInALaterColumnMustBeNamed(String header) {
    assertRefused(
        () -> SpectrumFile.of(Unit.HZ, Sides.ONE).read(write(header + "\n0,1,3\n4,2,2\n")),
        "withColumns");
  }
}
