package org.stopband.jobs.internal.noise;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stopband.files.SpectrumFile.Sides;
import org.stopband.files.SpectrumFile.Unit;
import org.stopband.files.internal.spectrum.DensityScale;
import org.stopband.files.internal.spectrum.FrequencyUnits;
import org.stopband.files.internal.spectrum.MeasuredSpectrum;
import org.stopband.files.internal.spectrum.SpectrumColumns;
import org.stopband.files.internal.spectrum.SpectrumHeader;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.files.internal.spectrum.UnitWords;
import org.stopband.files.internal.table.Caption;
import org.stopband.jobs.internal.document.DataFiles;
import org.stopband.jobs.internal.document.TimeUnits;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;
import org.stopband.pulse.Spectrum;

/** The keys of a spectrum that comes from a file. */
final class MeasuredSpectra {
  static final List<String> KEYS =
      List.of("frequency", "sided", "density", "reference", "variable", "sheet", "columns");

  private final Values values;
  private final DataFiles files;
  private final UnitOfTime time;

  MeasuredSpectra(Values values, Optional<String> timeUnit) {
    this.values = values;
    files = values.files();
    time = TimeUnits.of(timeUnit);
  }

  Spectrum read(Entry entry) {
    Unit frequency =
        FrequencyUnits.named(stated(entry, "frequency", FrequencyUnits.symbols())).orElseThrow();
    DensityScale scale =
        entry
            .get("density")
            .map(given -> given.choice(DensityScale.class))
            .orElse(DensityScale.POWER);
    boolean needsSides = scale != DensityScale.PHASE_NOISE || entry.has("sided");
    Sides sides =
        needsSides && stated(entry, "sided", "one", "two").equals("two") ? Sides.TWO : Sides.ONE;
    if (scale != DensityScale.DECIBEL && scale != DensityScale.LOG10) {
      entry.refuse("reference", "this is the level of 0 dB, and needs density: decibel or log10");
    }
    double reference = entry.get("reference").map(values::pure).orElse(1.0);
    var units =
        entry.attempt(() -> new MeasuredSpectrum.Units(frequency, sides, scale, reference, time));
    Path file = files.path(entry.require("file"), "the path of a file");
    double[][] columns = columns(entry, file, units);
    MeasuredSpectrum measured =
        DataFiles.reading(entry, () -> new MeasuredSpectrum(file, columns[0], columns[1], units));
    if (scale == DensityScale.POWER) {
      warnOfLevel(entry);
    }
    files.replace(entry, () -> asTable(entry, measured));
    return measured.spectrum;
  }

  /** Some programs give the signal's unit for its density, so this is no error. */
  private void warnOfLevel(Entry entry) {
    Caption caption =
        entry
            .get("columns")
            .map(pair -> files.caption(entry, pair.items("a list").get(1)))
            .orElseGet(() -> files.table(entry).caption(1));
    UnitWords.level(caption)
        .ifPresent(
            unit ->
                files.warn(
                    entry,
                    "the file gives the unit %s, but was read as a power density per Hz. A trace in volts must be squared, and any trace divided by its resolution bandwidth"
                        .formatted(unit)));
  }

  private static String stated(Entry entry, String key, String... choices) {
    if (!entry.has(key)) {
      throw entry.error(
          "the key '%s' is missing, and a guess could cost a factor of 2 or 2π; give one of %s"
              .formatted(key, String.join(", ", choices)));
    }
    return entry.require(key).choice(choices);
  }

  /** The frequencies and the densities. */
  private double[][] columns(Entry entry, Path file, MeasuredSpectrum.Units units) {
    Optional<Entry> chosen = entry.get("columns");
    if (chosen.isEmpty()) {
      return DataFiles.reading(entry, () -> SpectrumColumns.usual(files.table(entry), units));
    }
    List<Entry> pair = chosen.get().items("[the frequency's column, the density's column]");
    if (pair.size() != 2) {
      throw chosen
          .get()
          .error("must list 2 columns, the frequency and the density, but lists " + pair.size());
    }
    double[][] listed = {files.column(entry, pair.get(0)), files.column(entry, pair.get(1))};
    return DataFiles.reading(
        entry,
        () -> {
          SpectrumHeader.checkUnits(
              file, files.caption(entry, pair.get(0)), files.caption(entry, pair.get(1)), units);
          return listed;
        });
  }

  private static Node asTable(Entry entry, MeasuredSpectrum measured) {
    Map<String, Node> table = new LinkedHashMap<>();
    table.put("omega", Node.of(measured.omega));
    table.put("density", Node.of(measured.density));
    Map<String, Node> fields = new LinkedHashMap<>();
    fields.put("table", Node.of(table));
    SpectrumReader.MODIFIERS.forEach(
        key -> entry.get(key).ifPresent(kept -> fields.put(key, kept.node())));
    return Node.of(fields);
  }
}
