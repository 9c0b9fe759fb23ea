package io.spoor.cli;

import io.spoor.config.ConfigException;
import io.spoor.config.Durations;
import io.spoor.format.InputException;
import io.spoor.format.Text;
import io.spoor.kafka.client.FatalKafkaException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code spoor} command. */
@Command(
    name = "spoor",
    description = "A streaming particle-filter tracker.",
    mixinStandardHelpOptions = true,
    footerHeading = "%nExamples:%n",
    footer = {"  spoor demo", "  spoor replay --help"},
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private Main() {}

  /** The commands, in the order of the help. */
  static List<Class<?>> commands() {
    return List.of(
        DemoCommand.class,
        BrokerCommand.class,
        RunCommand.class,
        ViewCommand.class,
        FeedCommand.class,
        ReplayCommand.class,
        SimulateCommand.class,
        EvaluateCommand.class,
        FitCommand.class,
        RiskCommand.class);
  }

  public static void main(String[] args) {
    setUp();
    System.exit(run(args));
  }

  /** Configures the libraries, before any of them is used. */
  static void setUp() {
    // Otherwise picocli searches every jar for Groovy.
    System.setProperty("picocli.disable.closures", "true");
    Logging.setUp();
  }

  /** Runs one command and returns its exit status. */
  static int run(String... args) {
    CommandLine line = new CommandLine(new Main());
    // Reading every command's options is slow, so only the one that is called is added.
    List<Class<?>> called =
        commands().stream()
            .filter(c -> args.length > 0 && c.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (called.isEmpty() ? commands() : called).forEach(line::addSubcommand);
    line.setExpandAtFiles(false)
        .registerConverter(Duration.class, Main::duration)
        .setParameterExceptionHandler((invalid, unused) -> reportUsage(invalid))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
    if (args.length == 0) {
      line.usage(System.err);
      return CommandFailure.USAGE;
    }
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      return report(e);
    }
  }

  private static Duration duration(String text) {
    try {
      return Durations.parse(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(Text.quote(text) + " " + e.getMessage());
    }
  }

  private static int reportUsage(ParameterException invalid) {
    CommandLine line = invalid.getCommandLine();
    PrintWriter err = line.getErr();
    err.println("spoor: " + invalid.getMessage());
    UnmatchedArgumentException.printSuggestions(invalid, err);
    err.println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
    err.flush();
    return CommandFailure.USAGE;
  }

  /** Looks through wrappers for a cause that the user can act on. Anything else is a bug. */
  private static int report(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CommandFailure known) {
        return printError(known.getMessage(), known.status());
      } else if (cause instanceof FatalKafkaException) {
        return printError(cause.getMessage(), CommandFailure.FAILED);
      } else if (cause instanceof ConfigException) {
        return printError(cause.getMessage(), CommandFailure.USAGE);
      } else if (cause instanceof InputException input) {
        return printError(
            input.getMessage(), input.isWrongCall() ? CommandFailure.USAGE : CommandFailure.FAILED);
      } else if (cause instanceof IOException && "Broken pipe".equals(cause.getMessage())) {
        return CommandFailure.FAILED; // The reader, such as head, has seen enough.
      } else if (cause instanceof IOException io) {
        String file = io instanceof FileSystemException named ? named.getFile() + ": " : "";
        return printError(file + Text.reason(io), CommandFailure.FAILED);
      } else if (cause instanceof OutOfMemoryError) {
        return printError(
            "out of memory; lower filter.particles or tracks.max-count, or raise the heap with"
                + " SPOOR_JAVA_OPTS=-Xmx4g",
            CommandFailure.FAILED);
      }
    }
    System.err.println("spoor: an unexpected failure; please report it with what follows");
    failure.printStackTrace(System.err);
    return CommandFailure.FAILED;
  }

  private static int printError(@Nullable String message, int status) {
    System.err.println("spoor: " + message);
    return status;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"spoor " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
