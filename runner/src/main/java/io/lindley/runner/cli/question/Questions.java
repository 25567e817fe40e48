package io.lindley.runner.cli.question;

import io.lindley.runner.cli.options.CommandEntry;
import java.util.List;
import java.util.Optional;

/** The commands that estimate by simulation. One listed here is also a command of job files. */
public final class Questions {
    public static final List<CommandEntry> ALL = List.of(
            new CommandEntry("transient", "workload and queue length at given times", () -> new TransientCommand()),
            new CommandEntry(
                    "stationary", "queue length, waits and service in the steady state", () -> new StationaryCommand()),
            new CommandEntry("busy-period", "the time until the system is empty", () -> new BusyPeriodCommand()),
            new CommandEntry(
                    "first-departure", "the time until the first customer leaves", () -> new FirstDepartureCommand()),
            new CommandEntry("maxima", "the largest wait, workload or queue over a horizon", () -> new MaximaCommand()),
            new CommandEntry("rare", "probabilities too small for plain simulation", () -> new RareCommand()),
            new CommandEntry(
                    "ruin", "an insurer's chance of ruin, and the capital that it needs", () -> new RuinCommand()));

    private Questions() {}

    public static Optional<CommandEntry> find(String name) {
        return ALL.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }
}
