package org.stopband.files;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.files.Samples.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.files.SpectrumFile.Sides;
import org.stopband.files.SpectrumFile.Unit;
import org.stopband.pulse.Spectrum;

/** Spectra as instruments, plotting programs and pandas export them. The layouts are imitations. */
class InstrumentFilesTest {
  private static final SpectrumFile HERTZ = SpectrumFile.of(Unit.HZ, Sides.ONE);
  private static final String ROWS = "10,0.5\n100,0.05\n1000,0.005\n";

  @TempDir Path folder;

  /** A tilde ends a line. */
  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("psd.csv"), text.replace('~', '\n'));
  }

  private static void assertFalls(Spectrum spectrum) {
    assertThat(spectrum.at(2 * PI * 50)).isCloseTo(0.1, withinPercentage(1e-10));
    assertThatIllegalArgumentException().isThrownBy(() -> spectrum.at(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Frequency,PSD~kHz,V^2/Hz~sample A,cold          | in kHz
      Frequency (MHz),PSD~sample A,cold               | in MHz
      `# f,psd~# "Frequency (kHz)","PSD (V^2/Hz)"~# 3`| in kHz
      X Axis Units,kHz~DATA                           | in kHz
      X Axis Units,kHz                                | in kHz
      X Axis Units,kHz~f (Hz),S                       | in kHz
      x-Unit,GHz~Values,3                             | in GHz
      `# frequency in kHz, density in V^2/Hz`         | in kHz
      `# frequencies in megahertz~f,S`                | in MHz
      `# Column 1: kHz~# Column 2: Hz^2/Hz~f,S`       | in kHz
      % omega [rad/s] against the density~f,S         | in rad/s
      f,psd_dBuV                                      | decibels
      f,psd_dbm_per_hz                                | decibels
      f,LeveldBm                                      | decibels
      f,PSD DB                                        | decibels
      f,Noise in decibels                             | decibels
      f,dBµV                                          | decibels
      f,dBFS                                          | decibels
      Hz,dBVrms/rtHz                                  | decibels
      f,10*log10(S)                                   | decibels
      f,S~Hz,dBm~run,first                            | decibels
      Y Axis Units,dBuV~DATA                          | decibels
      Ref Level,0,dBm~y-Unit,dBm~Values,3             | decibels
      Trace 1,dBm~f,S                                 | decibels
      `# the PSD is in dB re 1 V^2/Hz~f,S`            | decibels
      f,log10_psd                                     | logarithm
      f,log10(S)                                      | logarithm
      f,logS                                          | logarithm
      f,ln S                                          | logarithm
      log10 f,S                                       | logarithm of a frequency
      `# second column: log10 of the PSD~f,S`         | logarithm
      Y Axis Units,V/√Hz~DATA                         | per root Hz
      f,V/Hz**0.5                                     | per root Hz
      f,V/Hz\\+(1/2)                                  | per root Hz
      f,V/Hz½                                         | per root Hz
      f,$V/\\sqrt{\\mathrm{Hz}}$                      | per root Hz
      f,Vrms/ûHz                                      | per root Hz
      f,asd_V                                         | per root Hz
      f,sqrt(PSD)                                     | per root Hz
      X Axis Units,s~DATA                             | is a time
      t (ms),S                                        | is a time
      `# col1 = f/kHz`                                | in kHz
      `# Power dBm, RBW 10 kHz`                       | decibels
      `# double-sided PSD`                            | not one-sided
      f,S_2sided                                      | not one-sided
      f,S~Hz,nV/rtHz~a,b                              | per root Hz
      `# two-sided spectrum of run 4~f,S`             | not one-sided
      `# PSD in V^2/kHz~f,S`                          | not per Hz
      """)
  void everyLineAboveTheDataIsChecked(String above, String words) throws IOException {
    Path file = write(above + "\n" + ROWS);
    assertRefused(() -> HERTZ.read(file), words);
    assertRefused(() -> HERTZ.withColumns(0, 1).read(file), words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RBW,10,kHz~Center Freq,5,MHz~Ref Level,-10,dBm~Attenuation,10,dB~x-Unit,Hz~Values,3",
        "Span (MHz),100~Attenuation (dB),auto~Y Axis Scale,LOG~f,S",
        "# qubit at 4.8 GHz, driven with -20 dBm, RBW=1kHz, 1e2 MS/s~f,S",
        "# Carrier frequency [GHz]: 5.1~# gain: 40dB~f,S",
        "# converted from dBm to V^2/Hz, and from kHz to Hz~f,S",
        "# noise in the MHz range, from the data log~f,S",
        "# frequency noise in rad/s~f,S",
        "# kHz-scale beating removed, dB plot in the notebook~f (Hz),S (V^2/Hz)",
        "# one-sided, twice the two-sided density~f,S",
        "f,psd_20dB_gain",
        "# View: \"Log Magnitude\"~f,S",
        "# file: noise_dBm_run3.csv",
        "# Frequency unit of drive: MHz~f (Hz),psd (V^2/Hz)",
        "# measured with the GHz setup~# Qubit frequency in GHz~# original data in dBm/Hz",
        "f (1/s),dB_z psd (T^2/Hz)",
        "NumberPoints,3~XStart,10,Hz~XStop,1000,Hz",
        "Carrier Frequency (Hz),+1.0E+009",
        "Trace Name,Trace A~Trace Type,Clear Write~Trace Data",
        "Serial,US4042\0 ~\0~f\0,S\0,\0",
        "# the floor is 1.2 nV/√Hz~f,S",
        "f (log spaced),feedback",
        "f,S_dBz",
        "f,analog PSD",
        "Model,X~Points,3",
        "\"Values\",\"3\"",
        "3",
        "f,S,Comment"
      })
  void settingsAndProseAreNotUnits(String above) throws IOException {
    assertFalls(HERTZ.read(write(above + "\n" + ROWS)));
  }

  @Test
  void anotherColumnMayHaveOtherUnits() throws IOException {
    String rows = ROWS.replace("\n", ",7\n");
    assertFalls(HERTZ.read(write("f,S,phase\nHz,V^2/Hz,dB\na,b,c\n" + rows)));
    assertFalls(HERTZ.read(write("# f (Hz),S,RBW (kHz)\nx,y,z\n" + rows)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0,1~10.0,0.5~100.0,0.05", "0,1~10,0.5~100,5e-2", "0,1,2~10,0.5,1~100,0.05,1"})
  void aNumberedHeaderIsNoRow(String text) throws IOException {
    Path file = write(text);
    assertRefused(() -> HERTZ.read(file), "psd.csv:1:", "a header or a row");
    assertRefused(() -> HERTZ.withColumns(0, 1).read(file), "a header or a row");
    assertRefused(() -> Table.read(file), "a header or a row");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0,1.0~10,0.5",
        "f,S~0,1~10,0.5",
        "0,1~10,1~100,0.5",
        "0 1~10 1~100 2",
        "0,1~0.5,0.9~1,0.5"
      })
  void aRowThatPandasWouldNotWriteStays(String text) throws IOException {
    assertThat(HERTZ.read(write(text)).at(0)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Unnamed: 0,nu,Sxx~0,10,0.5~1,100,0.05~2,1000,0.005",
        "Unnamed: 0,nu,Sxx~3,10,0.5~4,100,0.05~9,1000,0.005",
        "k1,nu,Sxx~5,10,0.5~6,100,0.05~7,1000,0.005",
        "1 10 0.5~2 100 0.05~3 1000 0.005",
        "0 1000 0.005~1 100 0.05~2 10 0.5"
      })
  void aColumnThatCountsTheRowsIsNoFrequency(String text) throws IOException {
    assertRefused(() -> HERTZ.read(write(text)), "columns");
    assertFalls(HERTZ.withColumns(1, 2).read(write(text)));
  }

  @Test
  void wholeFrequenciesMayLookLikeACount() throws IOException {
    for (String text : List.of("1 9~2 8~3 7", "f,a,b~1,9,0~2,8,0~3,7,0", "1 9 0~2 8 0~3 9 0")) {
      assertThat(HERTZ.read(write(text)).at(4 * PI)).isEqualTo(8);
    }
    assertRefused(() -> HERTZ.read(write("bin,psd~0,9~1,8~2,7")), "counts the rows");
  }

  @Test
  void readsWhatStandsBesideAndBelowTheRows() throws IOException {
    assertFalls(
        HERTZ.read(write("Normalize,Off~Y Axis Units,V^2/Hz~DATA~" + ROWS.replace("\n", ",1\n"))));
    assertFalls(HERTZ.read(write(ROWS + "TRACE 2:~Trace Mode,BLANK")));
    assertFalls(HERTZ.read(write(",0~10.0,0.5~100.0,0.05")));
    assertRefused(() -> HERTZ.withColumns(0, 2).read(write("10,Hz,3,dBm~20,Hz,2,dBm")), "decibels");
    assertRefused(
        () -> HERTZ.withDecibels(1).read(write("y-Unit,W~Values,3~" + ROWS)), "is linear");
    assertRefused(() -> HERTZ.read(write("2 10 0.5~5 100 0.05~9 1000 0.005")), "columns");
    assertRefused(() -> HERTZ.read(write("Gain,10~Points,4~" + ROWS)), "the 3 row(s)");
  }

  @Test
  void aCountMustBeThatOfTheRows() throws IOException {
    assertFalls(
        HERTZ.read(write("x-Unit;Hz;~Values;3;~" + ROWS.replace(',', ';').replace("\n", ";\n"))));
    assertThat(Table.read(write("f,S~Points,3~" + ROWS)).header()).containsExactly("f", "S");
    assertRefused(() -> HERTZ.read(write("Values,4~" + ROWS)), "psd.csv:1:", "the 3 row(s)");
  }

  @Test
  void rowsMayEndBeforeALastColumn() throws IOException {
    String header = "***End_of_Header***\t\t~X_Value\tUntitled\tComment~";
    assertFalls(HERTZ.read(write(header + ROWS.replace(',', '\t'))));
    Table table = Table.read(write(header + "10\t0.5\tcold~100\t0.05~1000\t0.005"));
    assertThat(table.column("Untitled")).containsExactly(0.5, 0.05, 0.005);
    assertRefused(() -> Table.read(write("f,S,note~500,0.5~600,0.4~1,000,0.1")), "thousands");
    assertRefused(() -> Table.read(write("index,f,S~" + ROWS)), "does not fit");
  }

  @Test
  void decibelsAreTenTimesTheLogarithmOfAPower() throws IOException {
    Path file = write("f (kHz),dBV/√Hz~1,-30~100,10");
    Spectrum spectrum =
        SpectrumFile.of(Unit.KHZ, Sides.TWO).withDecibels(4).withTimeUnit("ms").read(file);
    assertThat(spectrum.at(2 * PI * 10)).isCloseTo(2 * 4 * 0.1 * 1e3, withinPercentage(1e-10));
    assertRefused(() -> HERTZ.withDecibels(1).read(write("f,S (V^2/Hz)~" + ROWS)), "is linear");
    assertRefused(() -> HERTZ.withDecibels(1).read(write("f,log10 S~" + ROWS)), "not ten times");
    assertRefused(() -> HERTZ.withDecibels(1).read(write("1 4000~2 1")), "4000", "overflows");
    assertThatIllegalArgumentException().isThrownBy(() -> HERTZ.withDecibels(0));
  }

  /** A laser of linewidth Δν has ℒ = Δν/(2π f²), and white frequency noise of 4π Δν rad²/s. */
  @Test
  void phaseNoiseOfALorentzianLineIsWhite() throws IOException {
    double width = 30;
    String rows =
        DoubleStream.of(1e3, 1e7)
            .mapToObj(f -> f + "," + 10 * Math.log10(width / (2 * PI * f * f)))
            .collect(Collectors.joining("~"));
    Spectrum spectrum =
        HERTZ.withPhaseNoise().withTimeUnit("us").read(write("Offset (Hz),dBc/Hz~" + rows));
    assertThat(spectrum.at(1)).isCloseTo(4 * PI * width * 1e-6, withinPercentage(1e-10));
    assertRefused(() -> HERTZ.withPhaseNoise().read(write("f,dBm/Hz~" + rows)), "not in dBc/Hz");
    assertRefused(() -> HERTZ.withPhaseNoise().read(write("1 90~2 120")), "its sign");
    assertThatIllegalArgumentException()
        .isThrownBy(SpectrumFile.of(Unit.HZ, Sides.TWO)::withPhaseNoise);
  }

  @Test
  void aRepeatedFrequencyIsQuotedAsTheFileHasIt() {
    assertRefused(() -> HERTZ.read(write("10 1~25 1~25 2")), "25.0 in data row 3 follows 25.0");
  }

  @Test
  void anyWordsAboveTheDataEndInASpectrumOrARefusal() throws IOException {
    String[] words =
        "# kHz Hz dB /Hz ( ) [ 3 10 , , ; \t ~ ~ unit log √ ^ \" Values f PSD - . e".split(" ");
    var random = new Random(15);
    int read = 0;
    for (int trial = 0; trial < 500; trial++) {
      String above =
          random
              .ints(1 + random.nextInt(9), 0, words.length)
              .mapToObj(k -> words[k] + (random.nextBoolean() ? " " : ""))
              .collect(Collectors.joining());
      try {
        assertThat(HERTZ.read(write(above + "~" + ROWS)).at(2 * PI * 500))
            .isCloseTo(0.01, withinPercentage(1e-10));
        read++;
      } catch (FileFormatException refused) {
        assertThat(refused.getMessage()).doesNotContain("\n");
      }
    }
    assertThat(read).isBetween(100, 450);
  }
}
