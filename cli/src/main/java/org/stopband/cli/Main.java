package org.stopband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.concurrent.CancellationException;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.Commands;
import org.stopband.jobs.internal.IoErrors;
import org.stopband.jobs.internal.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status 0 is done, 2 is bad input, and 1 is anything else. */
@Command(
    name = "stopband",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Versions.class,
    description = "Quantum optimal control and filter functions.")
public final class Main {
  static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  final PrintStream out;
  final PrintStream err;

  private Main(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  public static void main(String[] arguments) {
    // picocli would load java.sql and java.time for converters that no option needs.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");

    PrintStream err = utf8(FileDescriptor.err);
    Interrupts.enable(err);
    Interrupts.exit(run(Commands.ALL, utf8(FileDescriptor.out), err, arguments));
  }

  static int run(Commands commands, PrintStream out, PrintStream err, String... arguments) {
    var main = new Main(out, err);
    var handlers = main.new Handlers();
    int status =
        main.commandLine(commands, arguments)
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(out, true, UTF_8))
            .setErr(new PrintWriter(err, true, UTF_8))
            .setParameterExceptionHandler(handlers)
            .setExecutionExceptionHandler(handlers)
            .execute(arguments);
    if (out.checkError()) {
      err.println("stopband: cannot write to standard output");
      return FAILED;
    }
    return status;
  }

  /** Reading annotations is slow, so a command that is named is the only one added. */
  private CommandLine commandLine(Commands commands, String... arguments) {
    var named =
        commands.entries().stream()
            .filter(command -> arguments.length > 0 && command.name().equals(arguments[0]))
            .toList();
    var line = new CommandLine(this);
    for (var command : named.isEmpty() ? commands.entries() : named) {
      line.addSubcommand(new Subcommand(this, commands, command).spec);
    }
    return named.isEmpty()
        ? line.addSubcommand(CommandLine.HelpCommand.class).addSubcommand(ClasspathCommand.class)
        : line;
  }

  private int reportMisuse(ParameterException misuse) {
    CommandLine command = misuse.getCommandLine();
    err.println("stopband: " + misuse.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(misuse, command.getErr());
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  int report(Throwable failure) {
    if (failure instanceof JobException) {
      err.println(failure.getMessage());
      return BAD_INPUT;
    }
    if (failure instanceof IOException io) {
      err.println("stopband: " + IoErrors.describe(io));
    } else if (failure instanceof CancellationException) {
      err.println("stopband: " + failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      err.println("stopband: out of memory; make the job smaller, or raise -Xmx in STOPBAND_OPTS");
    } else if (System.getenv("STOPBAND_DEBUG") != null) {
      failure.printStackTrace(err);
    } else {
      err.println("stopband: " + failure + "\nSet STOPBAND_DEBUG=1 to see where this happened.");
    }
    return FAILED;
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, UTF_8);
  }

  /**
   * Not lambdas: on JDK 17, a lambda keeps the picocli classes that it names out of the archive.
   */
  private final class Handlers
      implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
    @Override
    public int handleParseException(ParameterException misuse, String[] arguments) {
      return reportMisuse(misuse);
    }

    @Override
    public int handleExecutionException(
        Exception failure, CommandLine command, CommandLine.ParseResult parsed) {
      return report(failure);
    }
  }

  static final class Versions implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"stopband " + Version.PROGRAM};
    }
  }
}
