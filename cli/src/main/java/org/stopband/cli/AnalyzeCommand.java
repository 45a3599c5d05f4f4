package org.stopband.cli;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.stopband.jobs.internal.analyze.AnalysisKeys;
import org.stopband.jobs.internal.analyze.Analyze;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.yaml.Entry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(name = "analyze", description = "Compute a pulse's filter functions and infidelity.")
final class AnalyzeCommand extends JobCommand {
  @Option(
      names = "--with",
      split = ",",
      paramLabel = "WHAT",
      completionCandidates = Extras.class,
      description = "Also compute: ${COMPLETION-CANDIDATES}.")
  Set<String> extras = new LinkedHashSet<>();

  @Override
  void checkOptions() {
    super.checkOptions();
    for (String extra : extras) {
      if (!AnalysisKeys.EXTRAS.contains(extra)) {
        throw new ParameterException(
            spec.commandLine(), "--with: " + Entry.unknown("quantity", extra, AnalysisKeys.EXTRAS));
      }
    }
  }

  @Override
  List<String> files() {
    return Analyze.FILES;
  }

  @Override
  Outcome run(JobDocument job, ProgressLine progress) {
    return Analyze.run(job, extras, listener(progress));
  }

  static final class Extras implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return AnalysisKeys.EXTRAS.iterator();
    }
  }
}
