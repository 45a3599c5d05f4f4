package org.stopband.jobs.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.jobs.internal.Version;

/**
 * One HTML page that needs no other file: the sections of a run, then its warnings and settings.
 */
final class Report {

  private static final int MOST_LISTED = 12;

  private static final String STYLE =
      """
      body { font: 16px/1.5 Arial, "Liberation Sans", Helvetica, "DejaVu Sans", sans-serif;
        color: #1a1a1a; background: #fff;
        max-width: 46rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
      h1 { font-size: 1.4rem; } h2 { font-size: 1.15rem; margin-top: 2rem; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .2rem .8rem; text-align: right; }
      tr > :first-child, .settings td { text-align: left; }
      thead th { border-bottom: 1px solid; } tbody th { font-weight: 400; white-space: pre-wrap; }
      .answer { border-top: 2px solid; border-bottom: 2px solid; }
      figure { margin: 1.5rem 0; } img { width: 100%; max-width: 40rem; }
      figcaption, footer { color: #555; font-size: .9rem; } footer { margin-top: 2rem; }
      .warning { border-left: 4px solid #d55e00; background: #fdf3ec; padding: .4rem .8rem; }
      """;

  private final StringBuilder html = new StringBuilder();

  private Report() {}

  /** The pictures are the SVG of each figure that could be drawn, by its name. */
  static String html(Outcome outcome, Map<String, String> pictures, List<String> furtherWarnings) {
    List<String> warnings =
        Stream.concat(outcome.warnings.stream(), furtherWarnings.stream()).toList();
    var report = new Report();
    report.head(outcome.title);
    for (Section section : outcome.sections) {
      report.text(section);
      if (section.equals(outcome.answer) && !warnings.isEmpty()) {
        String link = "<a href=\"#warnings\">" + Summary.counted(warnings.size(), "warning");
        report.html.append("<p class=\"warning\">" + link + "</a> below.</p>\n");
      }
      for (Section.Plot plot : section.plots) {
        Optional.ofNullable(pictures.get(plot.name()))
            .ifPresent(svg -> report.picture(svg, plot.caption()));
      }
    }
    if (!warnings.isEmpty()) {
      report.html.append("<h2 id=\"warnings\">Warnings</h2>\n");
      warnings.forEach(warning -> report.element("p", " class=\"warning\"", warning));
    }
    report.html.append("<h2>Settings</h2>\n<table class=\"settings\"><tbody>\n");
    report.settings("", outcome.settings);
    report.html.append("</tbody></table>\n");
    report.element(
        "footer",
        "",
        "Stopband "
            + Version.PROGRAM
            + ". ħ = 1, frequencies are angular, and noise spectra are one-sided."
            + (outcome.values.containsKey("infidelity")
                ? " Infidelities are entanglement infidelities, to leading order in the noise."
                : ""));
    return report.html.append("</body>\n</html>\n").toString();
  }

  private void head(String title) {
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    html.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    element("title", "", title);
    html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
    element("h1", "", title);
  }

  private void text(Section section) {
    if (!section.heading.isEmpty()) {
      element("h2", "", section.heading);
    }
    List<List<String>> table = section.table;
    if (table.size() > 1) {
      html.append("<table class=\"answer\"><thead><tr>\n");
      table.get(0).forEach(heading -> element("th", "", heading));
      html.append("</tr></thead><tbody>\n");
      table.subList(1, table.size()).forEach(this::row);
      html.append("</tbody></table>\n");
    }
    section.notes.forEach(note -> element("p", "", note));
  }

  private void row(List<String> cells) {
    html.append("<tr>");
    element("th", " scope=\"row\"", cells.get(0));
    cells.subList(1, cells.size()).forEach(cell -> element("td", "", cell));
    html.append("</tr>\n");
  }

  private void picture(String svg, String caption) {
    html.append("<figure><img alt=\"")
        .append(escaped(caption))
        .append("\" src=\"data:image/svg+xml;base64,");
    html.append(Base64.getEncoder().encodeToString(svg.getBytes(UTF_8))).append("\">\n");
    element("figcaption", "", caption);
    html.append("</figure>\n");
  }

  private void settings(String prefix, Map<?, ?> settings) {
    for (var setting : settings.entrySet()) {
      String key = prefix + setting.getKey();
      Object value = setting.getValue();
      if (value instanceof Map<?, ?> nested) {
        settings(key + ".", nested);
      } else {
        row(List.of(key, value instanceof double[] numbers ? listed(numbers) : value.toString()));
      }
    }
  }

  /** Of many numbers, the first and the last. */
  private static String listed(double[] numbers) {
    return IntStream.range(0, numbers.length)
        .filter(k -> numbers.length <= MOST_LISTED || k < 4 || k == numbers.length - 1)
        .mapToObj(k -> numbers.length > MOST_LISTED && k == 3 ? "…" : Summary.precise(numbers[k]))
        .collect(Collectors.joining(", "));
  }

  private void element(String tag, String attributes, String text) {
    html.append("<" + tag + attributes + ">" + escaped(text) + "</" + tag + ">\n");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
