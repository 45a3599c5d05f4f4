package org.stopband.jobs.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.Table;
import org.stopband.jobs.internal.IoErrors;
import org.stopband.jobs.internal.expression.RealFunction;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;
import org.stopband.pulse.Spectrum;

/** Reads a spectrum in any of its forms. It reads each file once. */
final class SpectrumReader {
  private static final List<String> FORMS =
      List.of(
          "file",
          "expression",
          "white",
          "power_law",
          "quasi_static",
          "lorentzian",
          "gaussian",
          "table",
          "autocorrelation",
          "trace");
  private static final List<String> FILE_KEYS = List.of("frequency", "sided", "density", "columns");
  private static final List<String> MODIFIERS = List.of("lines", "within");
  private static final Pattern FREQUENCY = Pattern.compile("(?i)^\\s*(freq|omega|f\\b)");

  private final Values values;

  /** The job's units of time in a second. */
  private final double perSecond;

  private final Map<Path, Table> tables = new LinkedHashMap<>();

  /** For each node that named a file, the same without the file. */
  private final IdentityHashMap<Node, Node> replacements = new IdentityHashMap<>();

  SpectrumReader(Values values, Optional<String> timeUnit) {
    this.values = values;
    perSecond =
        switch (timeUnit.orElse("s")) {
          case "s" -> 1;
          case "ms" -> 1e3;
          case "us" -> 1e6;
          case "ns" -> 1e9;
          default -> throw new IllegalArgumentException("unknown time unit " + timeUnit.orElse(""));
        };
  }

  Set<Path> files() {
    return Set.copyOf(tables.keySet());
  }

  /** A node that gives the same bits without a file, or null if no file was read at or below it. */
  @Nullable Node inlined(Node node) {
    Node replacement = replacements.get(node);
    if (replacement != null) {
      return replacement;
    }
    boolean changed = false;
    if (node instanceof Node.Items list) {
      List<Node> items = new ArrayList<>();
      for (Node item : list.items()) {
        Node other = inlined(item);
        changed |= other != null;
        items.add(other == null ? item : other);
      }
      return changed ? new Node.Items(0, items) : null;
    }
    Map<String, Node.Field> fields = new LinkedHashMap<>();
    if (node instanceof Node.Mapping mapping) {
      for (Map.Entry<String, Node.Field> field : mapping.fields().entrySet()) {
        Node other = inlined(field.getValue().value());
        changed |= other != null;
        fields.put(field.getKey(), other == null ? field.getValue() : new Node.Field(0, other));
      }
    }
    return changed ? new Node.Mapping(0, fields) : null;
  }

  Spectrum read(Entry entry) {
    if (entry.isList()) {
      return entry.items("a list").stream()
          .map(this::read)
          .reduce((sum, term) -> entry.attempt(() -> sum.plus(term)))
          .orElseThrow(() -> entry.error("a sum must list at least one spectrum"));
    }
    if (!entry.isMapping()) {
      return expression(entry);
    }
    Spectrum spectrum = entry.attempt(() -> form(entry));
    for (Entry line : entry.get("lines").map(SpectrumReader::lines).orElse(List.of())) {
      spectrum = withLine(spectrum, line.allowing("center", "width"));
    }
    Optional<Entry> range = entry.get("within");
    return range.isPresent() ? within(spectrum, range.get().allowing("min", "max")) : spectrum;
  }

  private static List<Entry> lines(Entry entry) {
    return entry.items("a list of {center, width}");
  }

  private Spectrum withLine(Spectrum spectrum, Entry line) {
    return line.attempt(() -> spectrum.withLine(number(line, "center"), number(line, "width")));
  }

  private Spectrum within(Spectrum spectrum, Entry range) {
    double min = range.get("min").map(values::notNegative).orElse(spectrum.minFrequency());
    double max = range.get("max").map(values::notNegative).orElse(spectrum.maxFrequency());
    // A table's own refusal names its file.
    if (min < spectrum.minFrequency() || max > spectrum.maxFrequency()) {
      range.attempt(() -> spectrum.at(min) + spectrum.at(max));
    }
    return range.attempt(() -> spectrum.within(min, max));
  }

  private Spectrum form(Entry entry) {
    entry.allowing(
        Stream.of(FORMS, FILE_KEYS, MODIFIERS).flatMap(List::stream).toArray(String[]::new));
    List<String> given = FORMS.stream().filter(entry.named()::containsKey).toList();
    if (given.size() != 1) {
      throw entry.error(
          given.isEmpty()
              ? "a spectrum needs one of the keys " + String.join(", ", FORMS)
              : "a spectrum has one form, but this has "
                  + String.join(" and ", given)
                  + "; write a sum as a list");
    }
    String form = given.get(0);
    if (form.equals("file")) {
      return file(entry);
    }
    for (String key : FILE_KEYS) {
      if (entry.get(key).isPresent()) {
        throw entry.require(key).error("this key describes a file, and does not go with " + form);
      }
    }
    Entry body = entry.require(form);
    return body.attempt(() -> named(form, body));
  }

  private Spectrum named(String form, Entry body) {
    return switch (form) {
      case "white" -> Spectrum.white(values.real(body));
      case "quasi_static" -> Spectrum.quasiStatic(values.real(body));
      case "power_law" ->
          Spectrum.powerLaw(
              number(body.allowing("amplitude", "exponent"), "amplitude"),
              number(body, "exponent"));
      case "lorentzian" ->
          lorentzian(body.allowing("variance", "correlation_time", "center", "width"));
      case "gaussian" ->
          Spectrum.gaussianLine(
              number(body.allowing("variance", "center", "width"), "variance"),
              center(body),
              number(body, "width"));
      case "table" ->
          Spectrum.tabulated(
              data(body.allowing("omega", "density"), "omega"), data(body, "density"));
      case "autocorrelation" -> autocorrelation(body.allowing("lags", "values", "window"));
      case "trace" -> trace(body.allowing("samples", "interval", "segment_length"));
      default -> expression(body);
    };
  }

  private Spectrum expression(Entry entry) {
    RealFunction density = values.function(entry, "an expression in omega", List.of("omega"));
    return Spectrum.of(omega -> density.value(new double[] {omega}));
  }

  private Spectrum lorentzian(Entry body) {
    Optional<Entry> time = body.get("correlation_time");
    if (time.isPresent() == body.get("width").isPresent()) {
      throw body.error("give either correlation_time or width, which is its inverse");
    }
    double width = time.map(given -> 1 / positive(given)).orElseGet(() -> number(body, "width"));
    return Spectrum.lorentzianLine(number(body, "variance"), center(body), width);
  }

  private Spectrum autocorrelation(Entry body) {
    double[] lags = data(body, "lags");
    double[] samples = data(body, "values");
    return body.get("window")
        .map(window -> Spectrum.fromAutocorrelation(lags, samples, values.real(window)))
        .orElseGet(() -> Spectrum.fromAutocorrelation(lags, samples));
  }

  private Spectrum trace(Entry body) {
    double[] samples = data(body, "samples");
    double interval = number(body, "interval");
    return body.get("segment_length")
        .map(length -> (int) values.whole(length, 1, Integer.MAX_VALUE))
        .map(length -> Spectrum.fromTrace(samples, interval, length))
        .orElseGet(() -> Spectrum.fromTrace(samples, interval));
  }

  private double number(Entry body, String key) {
    return values.real(body.require(key));
  }

  private double center(Entry body) {
    return body.get("center").map(values::real).orElse(0.0);
  }

  private double positive(Entry entry) {
    if (values.real(entry) <= 0) {
      throw entry.mismatch("a positive number");
    }
    return values.real(entry);
  }

  /** A measured table, converted to a one-sided power density in the job's unit of time. */
  private Spectrum file(Entry entry) {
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

    Map<String, Node.Field> table = new LinkedHashMap<>();
    table.put("omega", new Node.Field(0, list(omega)));
    table.put("density", new Node.Field(0, list(density)));
    Map<String, Node.Field> fields = new LinkedHashMap<>();
    fields.put("table", new Node.Field(0, new Node.Mapping(0, table)));
    for (String key : MODIFIERS) {
      entry.get(key).ifPresent(kept -> fields.put(key, new Node.Field(0, kept.node())));
    }
    replacements.put(entry.node(), new Node.Mapping(0, fields));
    String name = path(entry).toString();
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
    Table table = table(entry);
    Optional<Entry> chosen = entry.get("columns");
    if (chosen.isPresent()) {
      List<Entry> pair = chosen.get().items("[the frequency's column, the density's column]");
      if (pair.size() != 2) {
        throw chosen
            .get()
            .error("must list 2 columns, the frequency and the density, but lists " + pair.size());
      }
      return new double[][] {column(table, pair.get(0)), column(table, pair.get(1))};
    }
    // Another order, or a column that numbers the rows, would be misread without a sign.
    List<String> names = table.header();
    int frequency =
        names.stream().map(name -> FREQUENCY.matcher(name).find()).toList().indexOf(true);
    if (frequency > 0 || (names.size() > 2 && names.get(0).isEmpty())) {
      throw entry.error(
          path(entry)
              + ": the header "
              + names
              + " suggests that the frequency is not first; add columns: [frequency, density], each a name or an index from 0");
    }
    return new double[][] {
      reading(entry, () -> table.column(0)), reading(entry, () -> table.column(1))
    };
  }

  /** A list of numbers, or a column of a file as it stands. */
  private double[] data(Entry body, String key) {
    Entry entry = body.require(key);
    if (!entry.isMapping()) {
      return values.reals(entry, "a list of numbers, or {file, column}");
    }
    Table table = table(entry.allowing("file", "column"));
    double[] data =
        table.columnCount() == 1 && entry.get("column").isEmpty()
            ? reading(entry, () -> table.column(0))
            : column(table, entry.require("column"));
    replacements.put(entry.node(), list(data));
    return data;
  }

  private static double[] column(Table table, Entry column) {
    String name = column.text("a column's name, or its index from 0");
    int index = name.matches("[0-9]{1,9}") ? Integer.parseInt(name) : -1;
    int namesake = table.header().indexOf(name);
    if (index >= 0 && namesake >= 0 && namesake != index) {
      throw column.error(
          name + " is an index, but also names column " + namesake + "; rename that");
    }
    return reading(column, () -> index < 0 ? table.column(name) : table.column(index));
  }

  private static Path path(Entry entry) {
    Entry file = entry.require("file");
    return file.attempt(() -> entry.file().resolveSibling(file.text("the path of a table")));
  }

  private Table table(Entry entry) {
    return tables.computeIfAbsent(path(entry), path -> reading(entry, () -> Table.read(path)));
  }

  private interface Input<T> {
    T get() throws IOException;
  }

  private static <T> T reading(Entry entry, Input<T> input) {
    try {
      return input.get();
    } catch (IOException unreadable) {
      throw entry.error(IoErrors.describe(unreadable));
    }
  }

  private static Node list(double[] numbers) {
    return new Node.Items(
        0, Arrays.stream(numbers).<Node>mapToObj(x -> new Node.Scalar(0, "" + x)).toList());
  }
}
