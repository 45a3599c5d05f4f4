package org.stopband.jobs.internal.read;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.stopband.files.Table;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;
import org.stopband.pulse.Spectrum;

/** Reads a measured table as a one-sided power density in the job's unit of time. */
final class SpectrumFile {
  static final List<String> KEYS = List.of("frequency", "sided", "density", "columns");

  private static final Pattern FREQUENCY = Pattern.compile("(?i)^\\s*(freq|omega|f\\b)");
  private static final Map<String, Double> PER_SECOND =
      Map.of("s", 1.0, "ms", 1e3, "us", 1e6, "ns", 1e9);

  private final DataFiles files;

  /** The job's units of time in a second. */
  private final double perSecond;

  SpectrumFile(DataFiles files, Optional<String> timeUnit) {
    this.files = files;
    perSecond = timeUnit.map(PER_SECOND::get).orElse(1.0);
  }

  Spectrum read(Entry entry) {
    double radians =
        switch (stated(entry, "frequency", "Hz", "kHz", "MHz", "GHz", "rad/s")) {
          case "Hz" -> 2 * Math.PI;
          case "kHz" -> 2e3 * Math.PI;
          case "MHz" -> 2e6 * Math.PI;
          case "GHz" -> 2e9 * Math.PI;
          default -> 1;
        };
    double scale = stated(entry, "sided", "one", "two").equals("two") ? 2 * perSecond : perSecond;
    boolean amplitude =
        entry
            .get("density")
            .map(kind -> kind.choice("power", "amplitude"))
            .orElse("")
            .equals("amplitude");
    double[][] columns = columns(entry);
    double[] omega = Arrays.stream(columns[0]).map(f -> f * radians / perSecond).toArray();
    // A negative amplitude keeps its sign, and so is refused.
    double[] density =
        Arrays.stream(columns[1]).map(x -> scale * x * (amplitude ? Math.abs(x) : 1)).toArray();

    files.replace(entry, () -> asTable(entry, omega, density));
    String name = DataFiles.path(entry).toString();
    try {
      return Spectrum.tabulated(omega, density).named(name);
    } catch (IllegalArgumentException refused) {
      throw entry.error(name + ": " + refused.getMessage());
    }
  }

  private static String stated(Entry entry, String key, String... choices) {
    if (entry.get(key).isEmpty()) {
      throw entry.error(
          "the key '"
              + key
              + "' is missing, and a guess could cost a factor of 2 or 2π; give one of "
              + String.join(", ", choices));
    }
    return entry.require(key).choice(choices);
  }

  /** The frequencies and the densities. */
  private double[][] columns(Entry entry) {
    Table table = files.table(entry);
    Optional<Entry> chosen = entry.get("columns");
    if (chosen.isPresent()) {
      List<Entry> pair = chosen.get().items("[the frequency's column, the density's column]");
      if (pair.size() != 2) {
        throw chosen
            .get()
            .error("must list 2 columns, the frequency and the density, but lists " + pair.size());
      }
      return new double[][] {
        DataFiles.column(table, pair.get(0)), DataFiles.column(table, pair.get(1))
      };
    }
    // Another order, or a column that numbers the rows, would be misread without a sign.
    List<String> names = table.header();
    int frequency =
        names.stream().map(name -> FREQUENCY.matcher(name).find()).toList().indexOf(true);
    if (frequency > 0 || (names.size() > 2 && names.get(0).isEmpty())) {
      throw entry.error(
          DataFiles.path(entry)
              + ": the header "
              + names
              + " suggests that the frequency is not first; add columns: [frequency, density], each a name or an index from 0");
    }
    return new double[][] {
      DataFiles.reading(entry, () -> table.column(0)),
      DataFiles.reading(entry, () -> table.column(1))
    };
  }

  private static Node asTable(Entry entry, double[] omega, double[] density) {
    Map<String, Node> table = new LinkedHashMap<>();
    table.put("omega", Node.of(omega));
    table.put("density", Node.of(density));
    Map<String, Node> fields = new LinkedHashMap<>();
    fields.put("table", Node.of(table));
    SpectrumReader.MODIFIERS.forEach(
        key -> entry.get(key).ifPresent(kept -> fields.put(key, kept.node())));
    return Node.of(fields);
  }
}
