package org.stopband.jobs.internal.document;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.Version;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.YamlReader;

/**
 * A job as far as it is the same for every command: its keys, parameters, unit of time and data
 * files. What a command builds from it is a {@link #part}. Safe to share between threads.
 */
public final class JobDocument {
  /** What the commands know of a job. */
  public interface Schema {
    /** The top-level keys, beside those of the document itself. */
    List<String> keys();

    /** Reads every key, so that a fault shows whichever command runs. */
    void check(JobDocument job);
  }

  private static final List<String> KEYS = List.of("format", "parameters", "time_unit");

  private final Schema schema;
  private final String text;
  private final Optional<Entry> sweep;
  private final Entry root;
  private final Map<String, String> overrides;
  private final Map<String, Double> parameters;
  private final Optional<String> timeUnit;
  private final Values values;
  private final Map<Class<?>, Object> parts = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private JobDocument(
      Schema schema, String text, Entry given, Map<String, String> overrides, DataFiles files) {
    this.schema = schema;
    this.text = text;
    this.overrides = overrides;
    // A newer format may have keys that this version lacks, so its number comes first.
    if (given.isMapping()) {
      given.get("format").ifPresent(JobDocument::checkFormat);
    }
    given.allowing(Stream.concat(KEYS.stream(), schema.keys().stream()).toList());
    sweep = given.get("sweep");
    root = given.without("sweep");
    timeUnit = TimeUnits.read(root);
    Scope plain =
        timeUnit.map(UnitOfTime::of).map(Scope.empty()::withTimeUnit).orElse(Scope.empty());
    var named = new Parameters(root, overrides, plain);
    parameters = named.values;
    values = new Values(named.scope, files);

    schema.check(this);
  }

  /** Reads a job. Each override is an expression that replaces a parameter's own. */
  public static JobDocument read(Schema schema, Path file, Map<String, String> overrides) {
    return parse(schema, file, YamlReader.textOf(file), overrides, Map.of());
  }

  /** The same from its text, with copies that stand in for some data files, by their paths. */
  public static JobDocument parse(
      Schema schema,
      Path file,
      String text,
      Map<String, String> overrides,
      Map<String, Path> copies) {
    try {
      Entry given = YamlReader.parse(file, text);
      var job = new JobDocument(schema, text, given, overrides, new DataFiles(copies));
      job.warnings.addAll(Slips.warnings(text, given));
      return job;
    } catch (JobException refused) {
      throw Slips.explained(text, refused);
    }
  }

  public static void checkFormat(Entry entry) {
    long format = new Values(Scope.empty(), new DataFiles()).whole(entry, 1, Integer.MAX_VALUE);
    if (format > Version.FORMAT) {
      throw entry.error(
          "format " + format + " needs a newer Stopband; this one reads format " + Version.FORMAT);
    }
  }

  /** The same job, without its sweep, at other values of some parameters. */
  public JobDocument with(Map<String, Double> others) {
    Map<String, String> changed = new LinkedHashMap<>(overrides);
    others.forEach((parameter, value) -> changed.put(parameter, value.toString()));
    var other = new JobDocument(schema, text, root, changed, values.files().sharing());
    // Its parameters are plain numbers now, which no longer show where they came from.
    other.warnings.addAll(warnings());
    return other;
  }

  /** Another job in the place of this one. */
  public JobDocument withText(String other) {
    return parse(schema, file(), other, Map.of(), Map.of());
  }

  /** What a reader makes of this job. It is read once, and may ask for other parts. */
  public synchronized <T> T part(Class<T> kind, Function<JobDocument, T> reader) {
    if (!parts.containsKey(kind)) {
      parts.put(kind, reader.apply(this));
    }
    return kind.cast(Objects.requireNonNull(parts.get(kind)));
  }

  /** The keys, without the sweep. */
  public Entry root() {
    return root;
  }

  public Optional<Entry> sweep() {
    return sweep;
  }

  public boolean has(String key) {
    return (key.equals("sweep") ? sweep : root.get(key)).isPresent();
  }

  /** Reads values with the parameters in scope. */
  public Values values() {
    return values;
  }

  /** Notes a doubt about the job itself, which the outcome of any command repeats. */
  public synchronized void warn(Entry entry, String doubt) {
    warnings.add(entry.warning(doubt));
  }

  public synchronized List<String> warnings() {
    return Stream.concat(warnings.stream(), values.files().warnings().stream()).distinct().toList();
  }

  /** An error about the job as a whole. */
  public JobException error(String problem) {
    return new JobException(file() + ": " + problem);
  }

  public String text() {
    return text;
  }

  public Map<String, String> overrides() {
    return overrides;
  }

  public Path file() {
    return root.file();
  }

  /** The file's name without its extension. */
  public String name() {
    return String.valueOf(file().getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  /** The job and the files that it reads. */
  public List<Path> inputs() {
    return Stream.concat(values.files().paths().stream(), Stream.of(file())).toList();
  }

  public Map<String, Double> parameters() {
    return parameters;
  }

  public Optional<String> timeUnit() {
    return timeUnit;
  }
}
