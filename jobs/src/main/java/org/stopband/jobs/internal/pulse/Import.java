package org.stopband.jobs.internal.pulse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stopband.files.OpenControls;
import org.stopband.files.QutipAmplitudes.Times;
import org.stopband.files.internal.pulse.QutipTable;
import org.stopband.jobs.internal.document.DataFiles;
import org.stopband.jobs.internal.document.TimeUnits;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.Node;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;

/** Replaces the key {@code import} by the keys that it stands for, which lie on its line. */
public final class Import {
  private final Entry root;
  private final Entry entry;
  private final Values values;
  private final Map<String, Node.Field> job;
  private final Map<String, Node.Field> controls = new LinkedHashMap<>();

  private Import(Entry root, Values values) {
    this.root = root;
    this.values = values;
    entry = root.require("import");
    job = fieldsOf(root);
    job.remove("import");
  }

  public static Entry expanded(Entry root, Values values) {
    return !root.has("import") ? root : new Import(root, values).expanded();
  }

  private Entry expanded() {
    entry.allowing("open_controls", "time_unit", "qutip", "duration", "times");
    String format =
        entry
            .oneAtMost(List.of("open_controls", "qutip"))
            .orElseThrow(() -> entry.error("give the file as open_controls or as qutip"));
    for (String key : List.of("dt", "pulses", "sequence")) {
      refuse(root, key, "the segments");
    }
    Path file = values.files().path(entry.require(format), "the path of a file");
    job.put("dt", field(list(format.equals("qutip") ? qutip(file) : openControls(file))));
    root.get("control").ifPresent(own -> fieldsOf(own).forEach(controls::putIfAbsent));
    job.put("control", field(new Node.Mapping(entry.line(), controls)));
    return root.with(new Node.Mapping(root.line(), job));
  }

  /** Returns the steps. The package's durations are seconds, unless the import says otherwise. */
  private double[] openControls(Path file) {
    entry.allowing("open_controls", "time_unit");
    PulseSequence pulse = DataFiles.reading(entry, () -> OpenControls.read(file));
    if (!root.has("dims")) {
      job.put(
          "dims", field(new Node.Items(entry.line(), List.of(new Node.Scalar(entry.line(), "2")))));
    } else if (!Arrays.equals(values.reals(root.require("dims"), "[2]"), new double[] {2})) {
      throw root.require("dims").error("an Open Controls pulse is on one qubit; leave this out");
    }
    double scale = perSecond(root) / perSecond(entry);
    for (String name : pulse.controls()) {
      Optional.ofNullable(root.named("control").get(name))
          .ifPresent(own -> refuse(own, "operator", "this operator"));
      Operator operator = pulse.controlOperator(name);
      addControl(
          name,
          Map.of("operator", field(Node.ofRows(operator.real(), operator.imaginary()))),
          Arrays.stream(pulse.amplitudes(name)).map(rate -> rate / scale).toArray());
    }
    return Arrays.stream(pulse.durations()).map(step -> step * scale).toArray();
  }

  private static double perSecond(Entry parent) {
    return TimeUnits.of(TimeUnits.read(parent)).perSecond;
  }

  /** Returns the steps. */
  private double[] qutip(Path file) {
    entry.allowing("qutip", "duration", "times");
    List<String> names = List.copyOf(root.named("control").keySet());
    if (names.isEmpty()) {
      throw entry.error(
          "the file has no operators, so list them under control, in the order of its columns");
    }
    Entry length =
        entry
            .get("duration")
            .orElseThrow(
                () ->
                    entry.error(
                        "the key 'duration' is missing, and the file does not hold the end time"));
    double duration = values.real(length);
    Times times =
        entry
            .get("times")
            .map(
                given ->
                    given.choice("included", "excluded").equals("included")
                        ? Times.INCLUDED
                        : Times.EXCLUDED)
            .orElse(null);
    QutipTable table =
        length.attempt(
            () -> DataFiles.reading(entry, () -> QutipTable.read(file, names, duration, times)));
    for (int k = 0; k < names.size(); k++) {
      addControl(names.get(k), Map.of(), table.amplitudes[k]);
    }
    return table.steps;
  }

  /** Keeps what the job itself says of the control, such as its bounds. */
  private void addControl(String name, Map<String, Node.Field> defined, double[] amplitude) {
    Map<String, Node.Field> fields = new LinkedHashMap<>(defined);
    Entry own = root.named("control").get(name);
    if (own != null) {
      refuse(own, "amplitude", "this amplitude");
      fields.putAll(fieldsOf(own));
    }
    fields.put("amplitude", field(list(amplitude)));
    int line = own == null ? entry.line() : own.line();
    controls.put(name, new Node.Field(line, new Node.Mapping(line, fields)));
  }

  private static void refuse(Entry parent, String key, String what) {
    parent.refuse(key, "import gives " + what + " already; leave out one of them");
  }

  private static Map<String, Node.Field> fieldsOf(Entry mapping) {
    Map<String, Node.Field> fields = new LinkedHashMap<>();
    mapping
        .named()
        .forEach((key, value) -> fields.put(key, new Node.Field(value.line(), value.node())));
    return fields;
  }

  private Node.Field field(Node value) {
    return new Node.Field(entry.line(), value);
  }

  private Node list(double[] numbers) {
    return Node.of(entry.line(), numbers);
  }
}
