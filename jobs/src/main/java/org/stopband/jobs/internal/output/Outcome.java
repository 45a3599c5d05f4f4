package org.stopband.jobs.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.jobs.internal.Version;
import org.stopband.jobs.internal.document.JobDocument;

/**
 * Collects all that a run produces. Tables, figures and documents are made only if they are
 * written. Close it after that.
 */
public class Outcome implements Closeable {
  /** A table. */
  public record Columns(List<String> header, List<double[]> values) {
    public Columns(String name, double[] first) {
      this(new ArrayList<>(List.of(name)), new ArrayList<>(List.of(first)));
    }

    /** Appends a column. */
    public Columns and(String name, double[] column) {
      header.add(name);
      values.add(column);
      return this;
    }
  }

  /** The command's own keys of result.json: maps, lists, arrays, numbers and text. */
  public final Map<String, Object> values = new LinkedHashMap<>();

  public final Map<String, Object> settings = new LinkedHashMap<>();
  public final List<String> warnings = new ArrayList<>();

  /** CSV files and other files, by name. */
  public final Map<String, Supplier<Columns>> tables = new LinkedHashMap<>();

  public final Map<String, AtomicFiles.Content> documents = new LinkedHashMap<>();

  /** The first section. */
  public final Section answer;

  final String title;
  final List<Section> sections = new ArrayList<>();
  private final String command;
  private final Optional<String> timeUnit;
  private Closeable resource = () -> {};

  public Outcome(String command, String title, Optional<String> timeUnit) {
    this.command = command;
    this.title = title;
    this.timeUnit = timeUnit;
    answer = section("");
  }

  /** With the settings that every job has, and a title that says what was run. */
  public Outcome(JobDocument job, String command, String subject) {
    this(command, job.name() + ": " + subject, job.timeUnit());
    settings.put("job", String.valueOf(job.file().getFileName()));
    settings.put("parameters", job.parameters());
    warnings.addAll(job.warnings());
    job.timeUnit().ifPresent(unit -> settings.put("time_unit", unit));
  }

  /** A value of a result, with a key for each name. */
  public static Map<String, Object> byName(List<String> names, Function<String, Object> value) {
    Map<String, Object> map = new LinkedHashMap<>();
    names.forEach(name -> map.put(name, value.apply(name)));
    return map;
  }

  /** A value of a result with two keys, in this order. */
  public static Map<String, Object> pair(String key, Object value, String other, Object second) {
    return byName(List.of(key, other), name -> name.equals(key) ? value : second);
  }

  /** Adds a section after the others. */
  public final Section section(String heading) {
    sections.add(new Section(heading, timeUnit));
    return sections.get(sections.size() - 1);
  }

  public List<Section.Plot> plots() {
    return sections.stream().flatMap(section -> section.plots.stream()).toList();
  }

  /** The content of result.json. */
  public Map<String, Object> result() {
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("format", Version.FORMAT);
    result.put("version", Version.PROGRAM);
    result.put("command", command);
    result.put("settings", settings);
    result.put("warnings", warnings);
    result.putAll(values);
    return result;
  }

  /** The report without its figures, for a terminal. */
  public String summary() {
    return sections.stream().map(Section::text).collect(Collectors.joining("", title + "\n", ""));
  }

  /** Names what must stay open until the outcome is written. */
  public void keepOpen(Closeable needed) {
    resource = needed;
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
