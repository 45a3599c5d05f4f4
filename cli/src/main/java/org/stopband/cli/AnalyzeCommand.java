package org.stopband.cli;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.read.Analysis;
import org.stopband.jobs.internal.read.JobFile;
import org.stopband.jobs.internal.run.Analyze;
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
      if (!Analysis.EXTRAS.contains(extra)) {
        throw new ParameterException(
            spec.commandLine(), "--with: " + Entry.unknown("quantity", extra, Analysis.EXTRAS));
      }
    }
  }

  @Override
  List<String> files() {
    return Analyze.FILES;
  }

  @Override
  Outcome run(JobFile job, ProgressLine progress) {
    return Analyze.run(job, extras, listener(progress));
  }

  static final class Extras implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Analysis.EXTRAS.iterator();
    }
  }
}
